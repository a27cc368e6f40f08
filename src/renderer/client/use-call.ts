import { useEffect, useState } from 'react'
import type { CallName, Input, Progress, Result } from '../../shared/api/calls'
import { messageOf } from '../../shared/errors'
import { call } from './api'
import { useConnection } from './socket'

export interface Answer<Name extends CallName> {
  /** While a new answer is on its way, this is still the last one. */
  result?: Result<Name>
  error?: string
  progress?: Progress<Name>
  isLoading: boolean
}

/** Asks again whenever the input or `revision` changes, and cancels the last question. A null input asks nothing. */
export function useCall<Name extends CallName>(
  name: Name,
  input: Input<Name> | null,
  revision: unknown = 0,
  delay = 0,
): Answer<Name> {
  const returns = useConnection((state) => state.returns)
  const question = input && JSON.stringify([input, revision, returns])
  const [answer, setAnswer] = useState<Omit<Answer<Name>, 'isLoading'> & { question?: string }>({})
  useEffect(() => {
    if (!question) return
    const controller = new AbortController()
    const { signal } = controller
    const onProgress = (progress: Progress<Name>): void => setAnswer((last) => ({ ...last, progress }))
    const timer = setTimeout(() => {
      call(name, JSON.parse(question)[0], { signal, onProgress }).then(
        (result) => signal.aborted || setAnswer({ result, question }),
        (error) => signal.aborted || setAnswer({ error: messageOf(error), question }),
      )
    }, delay)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [name, question, delay])
  return question ? { ...answer, isLoading: answer.question !== question } : { isLoading: false }
}
