// biome-ignore-all lint/a11y/noNoninteractiveTabindex: the preview scrolls, which the keyboard must be able to do.
import { t, translate } from '../../shared/messages'
import './export.css'
import { Copy } from 'lucide-react'
import type { ReactNode } from 'react'
import { makeLoader } from '../../shared/datasets/loader'
import { type ExportFields, type ExportSample, parseExportOptions } from '../../shared/datasets/options'
import { fullPath, joinPath } from '../client/paths'
import { copyText } from '../client/transfer'
import { IconButton } from '../ui/Button'

function captionOf(sample: ExportSample): string {
  if (sample.kind === 'text') return sample.name
  if (sample.kind === 'rows') return t('The first rows')
  const { positions, otherBoards: boards } = sample
  return boards > 0
    ? t(
        'Arrays. N is about {positions, number} positions in all, with shards of their own for {boards, plural, one {# other board} other {# other boards}}',
        { positions, boards },
      )
    : t('Arrays. N is about {positions, number} positions in all', { positions })
}

function Content({ sample }: { sample: ExportSample }): ReactNode {
  if (sample.kind === 'text') return <pre>{sample.text}</pre>
  const columns = sample.kind === 'rows' ? sample.columns : [t('Array'), t('Type and shape'), t('Meaning')]
  const rows =
    sample.kind === 'rows'
      ? sample.rows
      : sample.arrays.map(([name, type, meaning]) => [name, type, translate(meaning)])
  return (
    <table className="table" data-kind={sample.kind}>
      <thead translate={sample.kind === 'rows' ? 'no' : 'yes'}>
        <tr>
          {columns.map((name) => (
            <th key={name}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...rows.entries()].map(([index, cells]) => (
          <tr key={index}>
            {cells.map((cell, i) => (
              <td key={columns[i]} translate={sample.kind === 'arrays' && i === 2 ? 'yes' : 'no'}>
                {cell.replaceAll('`', '')}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

export function SamplePreview({ sample }: { sample: ExportSample }): ReactNode {
  return (
    <div className="card sample">
      <h3>{captionOf(sample)}</h3>
      <section tabIndex={0} aria-label={t('Preview')}>
        <Content sample={sample} />
      </section>
    </div>
  )
}

/** Shows the Python code that loads the export. It throws if `fields` are invalid. */
export function LoaderSnippet({ fields }: { fields: ExportFields }): ReactNode {
  const { format, to, split } = parseExportOptions(fields)
  const loader = makeLoader(format, split ? joinPath(fullPath(to), 'train') : fullPath(to))
  return (
    <div className="card sample">
      <h3>
        {t('Load it in Python')}{' '}
        <IconButton
          icon={Copy}
          label={t('Copy the loader')}
          onClick={() => copyText(loader, t('Copied the loader.'))}
        />
      </h3>
      <pre>{loader}</pre>
    </div>
  )
}
