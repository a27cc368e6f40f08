// biome-ignore-all lint/style/noRestrictedGlobals: the tab's language is kept here.

/** What this tab kept before it was reloaded. */
export function recallInTab<T>(key: string): T | undefined {
  return JSON.parse(sessionStorage.getItem(key) ?? 'null') ?? undefined
}

export function keepInTab(key: string, value: unknown): void {
  sessionStorage.setItem(key, JSON.stringify(value))
}
