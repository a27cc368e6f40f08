// biome-ignore-all lint/style/noRestrictedGlobals: seats are credentials that tabs share, in a stored format of their own.
// The seats that this browser holds, kept in local storage so that they outlast their tabs. Each has its own entry,
// since two tabs that play each other write at the same moment.

import { arenaRouteUrl, type LiveSnapshot, type RejoinInfo } from '../../shared/arena/live-client'
import type { RoomSummary, Seat } from '../../shared/arena/protocol'

export interface SavedSeat extends RejoinInfo {
  token: string
  /** The arena's address, without its key. */
  arena: string
  room: string
  seat: Seat
  name: string
  savedAt: number
}

const VERSION = 1
const PREFIX = 'arena seat '
/** A stopped arena keeps its games until it is hosted again, so a seat may be wanted long after its last move. */
const SEAT_TTL_MS = 30 * 24 * 3_600_000

function arenaOf(address: string): string {
  const { origin, pathname } = arenaRouteUrl(address, '')
  return origin + pathname
}

/** The token of the seat that this tab holds at an address. It is kept in session storage, for a reload. */
export function tabTokenOf(address: string): string | null {
  return sessionStorage.getItem(`seat ${address}`)
}

export function saveTabToken(address: string, token: string | null): void {
  if (token) sessionStorage.setItem(`seat ${address}`, token)
  else sessionStorage.removeItem(`seat ${address}`)
}

export function saveSeat(address: string, name: string, { token, request, room, seat }: LiveSnapshot): void {
  if (!token || !room || seat === null) return
  const saved: SavedSeat = {
    token,
    request,
    arena: arenaOf(address),
    room: room.room,
    seat,
    name,
    savedAt: Date.now(),
  }
  localStorage.setItem(PREFIX + token, JSON.stringify({ version: VERSION, ...saved }))
}

export function forgetSeat(token: string): void {
  localStorage.removeItem(PREFIX + token)
}

/** Returns the saved seats in one arena, newest first. It also removes the seats that have expired. */
export function savedSeats(address: string): SavedSeat[] {
  const all = Object.entries(localStorage).flatMap(([key, text]): SavedSeat[] => {
    const { version, ...saved } = key.startsWith(PREFIX) ? JSON.parse(text) : {}
    return version === VERSION ? [saved] : []
  })
  const isExpired = ({ savedAt }: SavedSeat): boolean => Date.now() - savedAt > SEAT_TTL_MS
  for (const { token } of all.filter(isExpired)) forgetSeat(token)
  return all
    .filter((saved) => !isExpired(saved) && saved.arena === arenaOf(address))
    .sort((a, b) => b.savedAt - a.savedAt)
}

/** Finds this browser's seat in a room. If it has both seats, one whose player is disconnected comes first. */
export function seatIn({ room, players }: RoomSummary, seats: SavedSeat[]): SavedSeat | undefined {
  const own = seats.filter((saved) => saved.room === room && saved.name === players[saved.seat]?.name)
  return own.find(({ seat }) => !players[seat].connected) ?? own[0]
}

/** Finds a saved seat whose player is disconnected, so that taking it disturbs no other tab. */
export async function findVacantSeat(address: string): Promise<SavedSeat | undefined> {
  const seats = savedSeats(address)
  if (seats.length === 0) return undefined
  const response = await fetch(arenaRouteUrl(address, 'games'))
  const { games }: { games: RoomSummary[] } = await response.json()
  return games
    .flatMap((room) => {
      const saved = seatIn(room, seats)
      return saved && !room.players[saved.seat].connected ? [saved] : []
    })
    .at(0)
}
