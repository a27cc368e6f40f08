// What `match` and `tournament` share: playing the games with a progress bar, and printing the standings.

import { explainBounds } from '../../shared/arena/bounds'
import { showNeutralGames } from '../../shared/arena/dead-stones'
import type { TournamentFields } from '../../shared/arena/options'
import type { Pairing } from '../../shared/arena/schedule'
import { showElo, showRepeats, showSprt, type TournamentProgress } from '../../shared/arena/standings'
import { showCounted } from '../../shared/format'
import { showIllegalShare } from '../../shared/players/review'
import { showOlderPlayers } from '../../shared/players/revisions'
import { runTournament } from '../tournaments/tournament'
import { showTable, withProgress } from './output'
import { printNotice } from './terminal'

/** Runs a match or a tournament. It prints the seed first, because the user needs that to resume. */
export async function playWithProgress(
  players: string[],
  fields: TournamentFields,
  signal: AbortSignal,
): Promise<TournamentProgress> {
  const result = await withProgress('games', (progress) => {
    let isFirst = true
    return runTournament(
      players,
      fields,
      {
        signal,
        report({ seed, resumed, done, total }) {
          if (isFirst && !fields.seed)
            progress.note(`The same command with --seed ${seed} resumes these games.`)
          if (isFirst && resumed > 0)
            progress.note(`Resuming: the folder has ${showCounted(resumed, 'game')} already.`)
          isFirst = false
          progress.update({ done: done - resumed, total: total - resumed })
        },
      },
      printNotice,
    )
  })
  for (const { id, player, termination, output } of result.lastForfeits)
    printNotice(
      `${id}, ${player}: ${termination}${output && `\n  ${output.split('\n').slice(0, 3).join('\n  ').slice(0, 300)}`}`,
    )
  for (const [player, share] of Object.entries(result.illegalShares ?? {}))
    printNotice(showIllegalShare(player, share))
  return result
}

function showPairing({ round, players: [a, b], wins, draws, winner }: Pairing, names: string[]): string[] {
  const score = b === null ? 'bye' : `${wins[0] + draws / 2} : ${wins[1] + draws / 2}`
  return [String(round), names[a ?? -1] ?? '', score, names[b ?? -1] ?? '', names[winner ?? -1] ?? '']
}

export function showStandings(result: TournamentProgress): string {
  const { format, standings, pairings, players, sprt, done, output, seed } = result
  const table = showTable([
    [
      '#',
      'Player',
      'Points',
      'Won',
      'Drawn',
      'Lost',
      'Forfeits',
      'Elo (95%)',
      ...standings.map((_, place) => `v${place + 1}`),
    ],
    ...standings.map((row, place) => [
      ...[place + 1, row.player, row.points, row.wins, row.draws, row.losses, row.forfeits, showElo(row)].map(
        String,
      ),
      ...standings.map(({ index }) => String(row.against[index] ?? '–')),
    ]),
  ])
  const bracket =
    format === 'knockout' &&
    showTable([
      ['Round', 'Player', 'Score', 'Opponent', 'Advances'],
      ...pairings.map((each) => showPairing(each, players)),
    ])
  return [
    bracket,
    table,
    standings.some(({ bound }) => bound) && explainBounds(),
    sprt && showSprt(sprt),
    showRepeats(result),
    showNeutralGames(result),
    result.olderPlayers && showOlderPlayers(result.olderPlayers),
    `${showCounted(done, 'game')} in ${output}, with seed ${seed}.`,
  ]
    .filter(Boolean)
    .join('\n\n')
}
