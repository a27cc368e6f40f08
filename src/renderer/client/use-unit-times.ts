import { useEffect } from 'react'
import { create } from 'zustand'
import type { UnitTimes } from '../../shared/generation/duration'
import { useCall } from './use-call'

/** The measurement waits this long, so that it does not slow the window's first frames. */
const DELAY_MS = 400

const useLastUnitTimes = create<UnitTimes | undefined>(() => undefined)

/** The speed of this machine, from which the forms estimate durations. It is undefined until main has measured it. */
export function useUnitTimes(): UnitTimes | undefined {
  const last = useLastUnitTimes()
  const { result } = useCall('models.pace', {}, 0, last ? 0 : DELAY_MS)
  useEffect(() => {
    if (result) useLastUnitTimes.setState(result, true)
  }, [result])
  return result ?? last
}
