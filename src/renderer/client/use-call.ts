import { useEffect, useState } from 'react'
import type { CallInput, CallName, CallProgress, CallResult } from '../../shared/api/calls'
import { msgOf } from '../../shared/errors'
import { type Translatable, translate } from '../../shared/messages'
import { call } from './api'
import { useConnection } from './socket'

export interface CallState<Name extends CallName> {
  /** The latest result. It stays in place while the next one is loading. */
  result?: CallResult<Name>
  /** The text of the error, in the current language. */
  error?: string
  errorMsg?: Translatable
  /** The latest progress of the call for the current input. */
  progress?: CallProgress<Name>
  isLoading: boolean
}

/**
 * Makes a call, and makes it again whenever the input or `revision` changes or the page reconnects. The earlier call is
 * cancelled. `delay` debounces the call, in milliseconds. A null input makes no call.
 */
export function useCall<Name extends CallName>(
  name: Name,
  input: CallInput<Name> | null,
  revision: unknown = 0,
  delay = 0,
): CallState<Name> {
  const reconnects = useConnection((connection) => connection.reconnects)
  const requestKey = input && JSON.stringify([input, revision, reconnects])
  const [state, setState] = useState<Pick<CallState<Name>, 'result' | 'errorMsg'> & { requestKey?: string }>({})
  const [reported, setReported] = useState<{ progress: CallProgress<Name>; requestKey: string }>()
  useEffect(() => {
    if (!requestKey) return
    const controller = new AbortController()
    const { signal } = controller
    const onProgress = (progress: CallProgress<Name>): void => setReported({ progress, requestKey })
    const timer = setTimeout(() => {
      call(name, JSON.parse(requestKey)[0], { signal, onProgress }).then(
        (result) => signal.aborted || setState({ result, requestKey }),
        (error) => signal.aborted || setState({ errorMsg: msgOf(error), requestKey }),
      )
    }, delay)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [name, requestKey, delay])
  if (!requestKey) return { isLoading: false }
  const isLoading = state.requestKey !== requestKey
  const progress = isLoading && reported?.requestKey === requestKey ? reported.progress : undefined
  return { ...state, error: translate(state.errorMsg), progress, isLoading }
}
