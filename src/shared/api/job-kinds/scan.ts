import { z } from 'zod'
import { baseName, showCount } from '../../format'
import { t, translatable, translate } from '../../messages'
import { showEncoding } from '../../notation/encodings'
import { encoding, path, shelf } from '../schemas'
import type { ProgressCount } from './kind'
import { defineJob } from './kind'

export const scanJob = defineJob<ProgressCount & { games: number }, { games: number }>()(
  z.object({ kind: z.literal('scan'), path, encoding, shelf }),
  {
    name: translatable('Scan'),
    activity: translatable('Scanning'),
    screen: 'library',
    showLabel: translatable('Show the scan'),
    title: ({ folder = '' }) => baseName(folder),
    options: ({ order }) => [
      [t('Encoding'), order.encoding ? translate(showEncoding(order.encoding)) : t('Automatic')],
    ],
    stats: ({ result }) => result && [[t('Games'), showCount(result.games)]],
    hasView: ({ ended }) => ended === undefined,
    gamesFilter: () => ({}),
    // Opening the folder already scans it again.
    canRepeat: () => false,
    // The scan that fills a batch's own table is internal to the Generate screen, so it is not listed.
    historyEntry: (job) => (job.order.shelf === 'library' ? job : null),
    isReadOnly: true,
  },
)
