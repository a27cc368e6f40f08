import { z } from 'zod'
import { BOARD_OPTION, TOURNAMENT_OPTIONS } from '../../arena/options'
import type { TournamentProgress } from '../../arena/standings'
import { showCount, showList } from '../../format'
import { t, translatable } from '../../messages'
import { showPlayer } from '../../players/names'
import { fields } from '../schemas'
import { defineJob } from './kind'
import { showBoards, showOptions, showPlayers } from './order-text'

const order = z.object({ kind: z.literal('tournament'), players: z.array(z.string().max(4096)), fields })

export const tournamentJob = defineJob<TournamentProgress, TournamentProgress>()(order, {
  name: translatable('Tournament'),
  activity: translatable('Tournament'),
  screen: 'arena',
  showLabel: translatable('Show tables'),
  title: ({ order }) =>
    t('{players} on {board}', {
      players: showPlayers(order.players),
      board: showBoards(order.fields.board?.trim() || BOARD_OPTION.fallback),
    }),
  options: ({ order }) => [
    [t('Players'), showList(order.players.map(showPlayer))],
    ...showOptions(TOURNAMENT_OPTIONS, order.fields, ['board', 'format']),
  ],
  stats: ({ result }) =>
    result && [
      [t('Games'), showCount(result.done)],
      [t('First place'), showPlayer(result.standings[0].player)],
    ],
  gamesFilter({ result, progress }) {
    const state = result ?? progress
    return state?.done ? { file: state.id } : undefined
  },
  resumeOrder: ({ order, seed }) => ({ ...order, fields: { ...order.fields, seed: String(seed) } }),
})
