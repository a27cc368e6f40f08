// Navigation between screens. A screen never changes another screen's state. It calls `openScreen` with a request,
// and the screen that is asked handles the request in its own `requests.ts`:
//
//   openScreen('library', { type: 'openFolder', path })

import type { GameDocument } from '../../shared/api/documents'
import { descriptorOf, type Job } from '../../shared/api/jobs'
import type { WorstPosition } from '../../shared/evaluation/report'
import type { FilterFields } from '../../shared/library/filter'
import type { GenerateFields } from '../../shared/library/generate-options'
import type { PositionQuery } from '../../shared/library/position'
import type { Translatable } from '../../shared/messages'
import type { GameRecord } from '../../shared/notation/record'
import type { Conditions } from '../../shared/training/run'
import { type Persisted, persistInTab } from './persisted'
import { reportError } from './store'

export type Screen = 'generate' | 'library' | 'inspect' | 'export' | 'arena' | 'models' | 'jobs'

/** A list of games that Inspect can page through, such as the Library's table. */
export interface Playlist {
  /** The number of games. It becomes 0 once the list has changed, since positions then refer to other games. */
  length(): number
  subscribe(listener: () => void): () => void
  read(position: number): Promise<GameDocument>
  /** Tells the list which of its games is open. */
  select(position: number): void
  /** The move at which a game should open, or undefined for its last move. */
  plyOf?(record: GameRecord): number | undefined
}

/** Asks for a job to be shown by the screen that the descriptor of its kind names. */
interface ShowJob {
  type: 'showJob'
  job: Job
}

/** The requests that each screen accepts. `conditions` are the board and komi that a model was trained for. */
export interface ScreenRequests {
  generate:
    | ShowJob
    | { type: 'startFromGames'; starts: GenerateFields & { from: string } }
    | { type: 'selfPlay'; player: string; conditions?: Conditions }
  library:
    | ShowJob
    | { type: 'openFolder'; path: string; filter?: FilterFields }
    | { type: 'findPosition'; position: PositionQuery }
  inspect:
    | ShowJob
    | { type: 'openFile'; path: string }
    | { type: 'openContent'; title: Translatable; content: Blob }
    | { type: 'openRecord'; title: Translatable; record: GameRecord }
    | { type: 'openFromList'; list: Playlist; position: number }
    | { type: 'analysePosition'; position: Pick<WorstPosition, 'where' | 'ply'>; player: string }
    | { type: 'analyseWith'; player: string }
    | { type: 'playAgainst'; player: string; conditions?: Conditions }
  export: ShowJob
  arena: ShowJob
  models: ShowJob
  jobs: never
}

/**
 * Each handler brings its own screen into view once the request has been accepted. Inspect, for example, stays out
 * of view if the file cannot be read, or if the user decides to keep an unsaved game.
 */
export type RequestHandlers = { [Name in Screen]?: (request: ScreenRequests[Name]) => void | Promise<void> }

const shownScreen = persistInTab<Screen>('screen', 'generate')
export const currentScreen: Pick<Persisted<Screen>, 'get' | 'use'> = shownScreen

let handlers: RequestHandlers = {}

/** The shell supplies the handlers at start-up, because this folder may not import the screens. */
export function setRequestHandlers(all: Required<Omit<RequestHandlers, 'jobs'>>): void {
  handlers = all
}

/** Shows a screen as the user left it, or passes it a request. A request that fails is reported in a toast. */
export function openScreen<Name extends Screen>(screen: Name, request?: ScreenRequests[Name]): void {
  if (request) (async () => handlers[screen]?.(request))().catch(reportError)
  else shownScreen.set(screen)
}

/** Shows a job on the screen that started it. */
export function openJob(job: Job): void {
  openScreen(descriptorOf(job).screen, { type: 'showJob', job })
}
