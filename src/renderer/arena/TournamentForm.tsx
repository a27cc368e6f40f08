import { Play, Plus, X } from 'lucide-react'
import type { ReactNode } from 'react'
import {
  MAX_PLAYERS,
  parseTournamentOptions,
  TOURNAMENT_OPTIONS,
  type TournamentFields,
} from '../../shared/arena/options'
import { t } from '../../shared/messages'
import { makeFlags, quoteForShell, validateFields } from '../../shared/options'
import { playerOption } from '../../shared/players/names'
import { FormPanel } from '../client/FormPanel'
import { startJob, useRunningJob } from '../client/jobs'
import { PlayerField } from '../client/PlayerField'
import { fullPath } from '../client/paths'
import { persistInSettings } from '../client/persisted'
import { FolderField, RuntimeField } from '../client/pickers'
import { useForm } from '../client/use-form'
import { Button, IconButton } from '../ui/Button'
import { Collapsible } from '../ui/Collapsible'
import { bind, SelectField, TextField } from '../ui/fields'
import { Section } from '../ui/layout'

const tournamentFields = persistInSettings('tournament')
const savedEntrants = persistInSettings('entrants')

const DEFAULT_FIELDS: TournamentFields = { board: '4x4x4' }
const ENTRANT = { player: playerOption('', '') }
const ADVANCED_OPTIONS = [
  'komi',
  'maxMoves',
  'opening',
  'moveTime',
  'sprt',
  'seed',
  'workers',
  'runtime',
] as const

export function TournamentForm(): ReactNode {
  const entrants = savedEntrants.use()
  const entrantErrors = entrants.map((player) => validateFields(ENTRANT, { player }).player)
  const checkAll = (fields: TournamentFields): unknown =>
    parseTournamentOptions(
      entrants.map(() => 'random'),
      fields,
    )
  const form = useForm(tournamentFields, TOURNAMENT_OPTIONS, DEFAULT_FIELDS, checkAll)
  const { fields } = form
  const isValid = form.isValid && !entrantErrors.some(Boolean)
  const flags = makeFlags(TOURNAMENT_OPTIONS, {
    ...fields,
    output: fullPath(fields.output?.trim() || TOURNAMENT_OPTIONS.output.fallback),
  })
  return (
    <FormPanel
      title={t('Tournament')}
      command={['trigo tournament', ...entrants.map(quoteForShell), ...flags].join(' ')}
      start={{
        label: t('Start tournament'),
        icon: Play,
        isReady: isValid,
        run: () => startJob({ kind: 'tournament', players: entrants, fields }),
      }}
      stop={{ label: t('Stop'), job: useRunningJob('tournament') }}
    >
      <div className="stack tight">
        {[...entrants.entries()].map(([i, name]) => (
          <PlayerField
            key={i}
            label={t('Player {number}', { number: i + 1 })}
            value={name}
            error={entrantErrors[i]}
            onChange={(next) => savedEntrants.set(entrants.with(i, next))}
          >
            <IconButton
              icon={X}
              label={t('Remove player {number}', { number: i + 1 })}
              disabled={entrants.length <= 2}
              onClick={() => savedEntrants.set(entrants.toSpliced(i, 1))}
            />
          </PlayerField>
        ))}
        <Button
          icon={Plus}
          disabled={entrants.length >= MAX_PLAYERS}
          onClick={() => savedEntrants.set([...entrants, 'random'])}
        >
          {t('Add a player')}
        </Button>
      </div>
      <Section title={t('Settings')}>
        <div className="pair">
          <TextField {...bind(form, 'board', t('Board'))} />
          <SelectField
            {...bind(form, 'format', t('Format|tournament'))}
            choices={[
              ['round-robin', t('Round robin')],
              ['knockout', t('Knockout')],
            ]}
          />
          <TextField {...bind(form, 'games', t('Games per pairing'))} placeholder="10" />
          <TextField {...bind(form, 'bestOf', t('Or best of'))} />
        </div>
        <FolderField {...bind(form, 'output', t('Folder'))} />
      </Section>
      <Collapsible title={t('Komi, limits and seed')} form={form} names={ADVANCED_OPTIONS}>
        <div className="pair">
          <TextField {...bind(form, 'komi', t('Komi'))} />
          <TextField {...bind(form, 'maxMoves', t('Move cap'))} placeholder={t('None')} />
          <TextField {...bind(form, 'opening', t('Random opening'))} />
          <TextField {...bind(form, 'moveTime', t('Bot move time (ms)'))} />
          <TextField {...bind(form, 'sprt', t('SPRT Elo bounds'))} placeholder={t('As in 0,50')} />
          <TextField {...bind(form, 'seed', t('Seed'))} placeholder={t('Chosen at random')} />
          <TextField {...bind(form, 'workers', t('Workers'))} placeholder={t('All cores')} />
          <RuntimeField {...bind(form, 'runtime', t('Runtime for models'))} />
        </div>
      </Collapsible>
    </FormPanel>
  )
}
