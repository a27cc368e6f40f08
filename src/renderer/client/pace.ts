import { useEffect } from 'react'
import { create } from 'zustand'
import type { UnitTimes } from '../../shared/generation/duration'
import { useCall } from './use-call'

/** The first frames come first. */
const DELAY_MS = 400

const useLastPace = create<UnitTimes | undefined>(() => undefined)

/** This machine's, once main has measured it. */
export function usePace(): UnitTimes | undefined {
  const last = useLastPace()
  const { result } = useCall('models.pace', {}, 0, last ? 0 : DELAY_MS)
  useEffect(() => {
    if (result) useLastPace.setState(result, true)
  }, [result])
  return result ?? last
}
