import { useEffect } from 'react'
import { reportError } from './store'

/** Runs `check` now, and whenever the user comes back from another window, where they may have changed files. */
export function useRefreshOnFocus(check: () => Promise<void>): void {
  useEffect(() => {
    const run = (): void => void check().catch(reportError)
    run()
    window.addEventListener('focus', run)
    return () => window.removeEventListener('focus', run)
  }, [check])
}
