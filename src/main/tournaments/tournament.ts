import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import {
  parseTournamentOptions,
  type TournamentFields,
  type TournamentOptions,
} from '../../shared/arena/options'
import { refereedRecord } from '../../shared/arena/referee'
import { type GameResult, type ScheduledGame, scheduleOf } from '../../shared/arena/schedule'
import {
  entrantNames,
  type RunningGame,
  type TournamentProgress,
  tournamentStateOf,
} from '../../shared/arena/standings'
import { Cancelled, UserError } from '../../shared/errors'
import { meanOf } from '../../shared/mean'
import { msg, type Translatable } from '../../shared/messages'
import type { Tag } from '../../shared/notation/record'
import { makeDate, makeTgn } from '../../shared/notation/write'
import { isExternal, isModel } from '../../shared/players/names'
import type { ResolvedLineup } from '../../shared/players/revisions'
import { olderPlayersOf } from '../../shared/players/revisions'
import { renameWithRetries, writeAtomically } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { throttle } from '../jobs/flow'
import type { PoolOptions } from '../jobs/pool'
import { clampThreadCount, type JobContext, Pool } from '../jobs/pool'
import { identifyPlayers } from '../players/identity'
import { lanesFor } from '../players/lanes'
import { checkPlayers, preparePlayers, tryPlayers } from '../players/prepare'
import { gameTaskInputOf } from './game-task'
import { clearTournamentLeftovers, saveTournament, type TournamentRecord, tournamentPathOf } from './records'
import { resolveRevisions } from './resolve-revisions'
import { gameResultOf, readStoredGames } from './stored-games'

const FORFEITS_KEPT = 5

/** A file that has no usable result may hold the user's edits, so it is renamed instead of being overwritten. */
function setAside(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return
  withIoErrors('set aside', path, () =>
    renameWithRetries(path, join(dirname(path), `edited_${Date.now()}_${basename(path)}`)),
  )
}

class Tournament {
  private readonly id: string
  private readonly folder: string
  private results = new Map<string, GameResult>()
  private readonly running = new Map<string, RunningGame>()
  /** The files that have the name of one of the games, but no result. */
  private unusable = new Set<string>()
  private lastForfeits: TournamentProgress['lastForfeits'] = []
  private readonly illegalShares = new Map<string, number[]>()
  private resumed = 0
  private readonly reportProgress = throttle(100, () => this.job.report(this.progress()))

  constructor(
    private readonly options: TournamentOptions,
    private readonly revisions: ResolvedLineup,
    private readonly fields: TournamentFields,
    private readonly job: JobContext<TournamentProgress>,
  ) {
    this.folder = resolve(options.output)
    this.id = revisions.key
  }

  async run(size: PoolOptions): Promise<TournamentProgress> {
    this.resume()
    clearTournamentLeftovers(this.folder, this.id)
    this.record('running')
    this.reportProgress()
    try {
      await Pool.use(size, this.job.signal, (pool, signal) => this.playAll(pool, signal))
      this.checkGames()
    } catch (error) {
      this.running.clear()
      this.job.report(this.progress())
      // If the folder is moved during a write, that write fails with an error that hides the cause.
      if (!(error instanceof Cancelled)) this.checkFolder()
      if (this.hasFolder()) this.record('stopped')
      throw error
    }
    this.record('finished')
    return this.progress()
  }

  private pathOf(game: string): string {
    return join(this.folder, `${this.id}_${game}.tgn`)
  }

  /** This is checked before each write, which would otherwise recreate the folder without the games so far. */
  private hasFolder(): boolean {
    return existsSync(tournamentPathOf(this.folder, this.id))
  }

  private checkFolder(): void {
    if (!this.hasFolder())
      throw new UserError(
        msg(
          'tournament.folderMoved',
          '{folder} was moved or emptied while the games were played. To continue, run it again with the seed {seed}, in the folder where the games are now.',
          { folder: this.folder, seed: this.options.seed },
        ),
      )
  }

  /** Throws if the standings count a game whose file is gone. */
  private checkGames(): void {
    this.checkFolder()
    const lost = [...this.results.keys()].filter((game) => !existsSync(this.pathOf(game))).length
    if (lost > 0)
      throw new UserError(
        msg(
          'tournament.gamesLost',
          '{folder} has lost {games, plural, one {# game} other {# games}} while the rest were played. To replay what is missing, run it again with the seed {seed}.',
          { folder: this.folder, games: lost, seed: this.options.seed },
        ),
      )
  }

  private resume(): void {
    const { games, unusable } = readStoredGames(this.folder, this.id)
    this.results = new Map([...games].map(([id, { moves, ...result }]) => [id, result]))
    this.unusable = unusable
    this.resumed = this.progress().done
  }

  private async playAll(pool: Pool, signal: AbortSignal): Promise<void> {
    const { options } = this
    await preparePlayers(options.players, [options.board], pool, signal)
    const saveRecord = throttle(1000, () => this.hasFolder() && this.record('running'))
    const started = new Map<string, Promise<string>>()
    let waiting: ScheduledGame[] = []
    for (;;) {
      if (waiting.length === 0)
        waiting = scheduleOf(options, this.results).due.filter(({ id }) => !started.has(id))
      for (const scheduled of waiting.splice(0, pool.size * pool.lanes + 1 - started.size)) {
        const game = this.play(scheduled, pool, signal)
        game.catch(() => {})
        started.set(scheduled.id, game)
      }
      if (started.size === 0) return
      started.delete(await Promise.race(started.values()))
      this.reportProgress()
      saveRecord()
    }
  }

  private async play(scheduled: ScheduledGame, pool: Pool, signal: AbortSignal): Promise<string> {
    const { id, round, pairing, game } = scheduled
    const input = gameTaskInputOf(this.options, scheduled)
    const { terms } = input
    const names = entrantNames(this.options)
    const black = names[scheduled.black]
    const white = names[scheduled.white]
    const { moves, ruling, area, illegal } = await pool.run('refereeGame', input, signal, (soFar) => {
      this.running.set(id, { id, black, white, moves: soFar })
      this.reportProgress()
    })
    const tags: Tag[] = [
      ['Event', `Tournament ${this.id}`],
      ['Date', makeDate(new Date())],
      ['Round', `${round}.${pairing + 1}.${game + 1}`],
      ['Black', black],
      ['White', white],
    ]
    const path = this.pathOf(id)
    this.checkFolder()
    if (this.unusable.has(path)) setAside(path)
    writeAtomically(path, makeTgn(refereedRecord(terms, moves, ruling, tags)))
    const { winner, reason, termination, terminationMsg, output = '' } = ruling
    this.running.delete(id)
    for (const [side, name] of [black, white].entries()) {
      const share = illegal[side]
      if (share !== undefined) this.illegalShares.set(name, [...(this.illegalShares.get(name) ?? []), share])
    }
    this.results.set(id, gameResultOf({ shape: terms.shape, moves }, { ...ruling, area }))
    if (reason === 'forfeit')
      this.lastForfeits = [
        ...this.lastForfeits,
        { id, player: winner === 'black' ? white : black, termination, terminationMsg, output },
      ].slice(-FORFEITS_KEPT)
    return id
  }

  private progress(): TournamentProgress {
    const { options, resumed, lastForfeits } = this
    const state = tournamentStateOf(options, scheduleOf(options, this.results))
    return {
      ...state,
      id: this.id,
      output: this.folder,
      resumed,
      olderPlayers: olderPlayersOf(options.players),
      running: [...this.running.values()],
      lastForfeits,
      ...(this.illegalShares.size > 0 && {
        illegalShares: Object.fromEntries(
          [...this.illegalShares].map(([name, shares]) => [name, meanOf(shares) ?? 0]),
        ),
      }),
    }
  }

  private record(status: TournamentRecord['status']): void {
    const { output, ...portable } = this.fields
    const state = tournamentStateOf(this.options, scheduleOf(this.options, this.results))
    saveTournament(this.folder, {
      id: this.id,
      status,
      lineup: this.revisions.lineup,
      options: { ...portable, seed: String(state.seed) },
      state,
    })
  }
}

/**
 * Runs a tournament, or a match, which is a round robin of two. With the same players, options and seed, it resumes
 * from the games in the folder.
 */
export async function runTournament(
  players: string[],
  fields: TournamentFields,
  job: JobContext<TournamentProgress>,
  notify: (notice: Translatable) => void = () => {},
): Promise<TournamentProgress> {
  const given = parseTournamentOptions(players, fields)
  checkPlayers(given.players, given.board)
  const identified = await identifyPlayers(given.players, given.board)
  const revisions = await resolveRevisions({ ...given, players: identified }, job.signal)
  const options = { ...given, players: revisions.players }
  const isBatched = await tryPlayers(options.players, [options.board], { signal: job.signal, report: notify })
  const threads = clampThreadCount(options.workers, options.players.some(isExternal))
  const lanes = isBatched ? lanesFor(options.players, [options.board], options.games / threads, threads) : 1
  return new Tournament(options, revisions, fields, job).run({
    threads,
    lanes,
    runsModels: options.players.some(isModel),
  })
}
