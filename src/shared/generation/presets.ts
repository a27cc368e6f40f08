import { translatable } from '../messages'
import { SUGGESTED_PLAYER } from '../players/names'
import type { BatchFields } from './options'

export interface Preset {
  label: string
  /** The player of both Black and White. */
  player: string
  about: string
  variety: Pick<BatchFields, 'opening' | 'temperature' | 'temperatureMoves'>
}

/**
 * The settings that vary a network's games. Without random opening moves it repeats a few openings, and even at a high
 * temperature its games transpose into them.
 */
export const MODEL_VARIETY: Preset['variety'] = { opening: '2', temperature: '1', temperatureMoves: '12' }

export const PRESETS: Preset[] = [
  {
    label: translatable('Fastest'),
    player: 'random',
    about: translatable('Random moves. Most games end in a wipe-out'),
    variety: { opening: '', temperature: '', temperatureMoves: '' },
  },
  {
    label: translatable('Good games'),
    player: 'net',
    about: translatable('The built-in network, without a search'),
    variety: MODEL_VARIETY,
  },
  {
    label: translatable('Strongest'),
    player: SUGGESTED_PLAYER,
    about: translatable('Monte Carlo tree search, guided by the network'),
    variety: MODEL_VARIETY,
  },
]
