/** Groups digits by hand: the first use of `Intl` costs a short command a tenth of its run time. */
export function showCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',')
}

export function showCounted(count: number, singular: string, plural = `${singular}s`): string {
  return `${showCount(count)} ${count === 1 ? singular : plural}`
}

export function showShare(part: number, whole = 1): string {
  return `${(whole === 0 ? 0 : (100 * part) / whole).toFixed(1)}%`
}

/** For an estimate, such as a win rate, whose tenths would mean nothing. */
export function showRoughShare(share: number): string {
  return `${Math.round(100 * share)}%`
}

export function showSigned(value: number): string {
  return value > 0 ? `+${value}` : String(value)
}

/** As it follows White's area. */
export function showKomiTerm(komi: number): string {
  return `${komi < 0 ? '−' : '+'} ${Math.abs(komi)}`
}

export function showRate(perSecond: number): string {
  return perSecond < 10 ? perSecond.toFixed(1) : showCount(perSecond)
}

export function showDuration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`
  const whole = Math.round(seconds)
  if (whole < 60) return `${whole} s`
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`
}

/** For a guess, which should not look exact. */
export function showRoughDuration(seconds: number): string {
  if (seconds < 1) return 'under 1 s'
  if (seconds < 50) return `about ${seconds < 10 ? Math.round(seconds) : 5 * Math.round(seconds / 5)} s`
  if (seconds < 5400) return `about ${Math.round(seconds / 60)} min`
  const hours = Math.round(seconds / 3600)
  return hours < 48 ? `about ${hours} h` : `about ${showCount(Math.round(hours / 24))} days`
}

export function showBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB']
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3))
  const value = bytes / 1000 ** power
  return `${value.toFixed(power > 0 && value < 100 ? 1 : 0)} ${units[power]}`
}

/** Shortens text from a file or a bot for a one-line message, and defuses terminal control codes. */
export function excerpt(text: string, length = 40): string {
  return (text.length > length ? `${text.slice(0, length)}…` : text).replace(/\p{Cc}/gu, ' ')
}

/** A time in the reader's zone, to the minute. */
export function showMoment(milliseconds: number): string {
  return new Date(milliseconds).toLocaleString('en-GB', {
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
  })
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path
}
