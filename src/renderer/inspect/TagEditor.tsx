import { Plus, Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { t, translate } from '../../shared/messages'
import { explainIgnoredTag } from '../../shared/notation/outcome'
import type { Tag } from '../../shared/notation/record'
import { isSetupTag } from '../../shared/notation/setup-tags'
import { isTagName, normalTagName } from '../../shared/notation/tags'
import { IconButton } from '../ui/Button'
import { TextField } from '../ui/fields'
import { setTags } from './store'

function errorOf(name: string, tags: readonly Tag[]): string | undefined {
  if (name === '') return undefined
  if (!isTagName(name)) return t("A tag's name is one word that starts with a letter, as in Event.")
  if (name === 'Board' || isSetupTag(name)) return t('The board and its setup are set when a game begins.')
  return tags.some(([other]) => other === name) ? t('The game has a {name} tag already.', { name }) : undefined
}

export function TagEditor({ tags }: { tags: readonly Tag[] }): ReactNode {
  const [typed, setTyped] = useState('')
  const name = normalTagName(typed.trim())
  const error = errorOf(name, tags)
  return (
    <div className="panel-scroll stack">
      {tags.length === 0 && (
        <p className="hint">{t('This game has no tag but Board, so it is saved in the compact style.')}</p>
      )}
      {[...tags.entries()].map(([index, [label, value]]) => (
        <div key={index} translate="no">
          <TextField
            label={label}
            value={value}
            error={translate(explainIgnoredTag([label, value]))}
            onChange={(next) => setTags(tags.with(index, [label, next]), `tag ${index}`)}
          >
            <IconButton
              icon={Trash2}
              label={t('Remove {label}', { label })}
              onClick={() => setTags(tags.toSpliced(index, 1))}
            />
          </TextField>
        </div>
      ))}
      <form
        onSubmit={(event) => {
          event.preventDefault()
          setTags([...tags, [name, '']])
          setTyped('')
        }}
      >
        <TextField
          label={t('New tag')}
          placeholder={t('Event, Site, Black…')}
          value={typed}
          error={error}
          onChange={setTyped}
        >
          <IconButton
            icon={Plus}
            type="submit"
            label={t('Add the tag')}
            disabled={name === '' || error !== undefined}
          />
        </TextField>
      </form>
    </div>
  )
}
