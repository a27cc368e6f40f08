// biome-ignore assist/source/organizeImports: the fake page must be set up before any store is loaded.
import { forgetCalls, settle, take, waiting } from '../testing/page'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { readGame } from '../../shared/notation/read'
import { recordOf } from '../../shared/notation/write'
import { call } from '../client/api'
import { ask } from '../client/dialogs'
import { openGameAt, openListed, openNew, openWith } from './files'
import { askForHint, requestBotMove } from './opponent'
import { checkForOutsideChange, save, saveAs } from './saving'
import {
  comment,
  currentLocation,
  EMPTY_STATE,
  isUnsaved,
  play,
  setTags,
  timelineOf,
  useInspect,
} from './store'

vi.mock('../client/dialogs', () => ({ ask: vi.fn() }))

const state = useInspect.getState
const originOf = (path, stamp = 'old', index = 0) => ({ path, index, stamp })
const documentOf = (origin, moves = [4]) => ({
  origin,
  games: 9,
  isWritable: true,
  record: recordOf([3, 3, 1], moves),
  problems: [],
})
const startOpening = (path) => openWith(() => call('documents.open', { path, index: 0 }))

async function open(path, moves?) {
  void startOpening(path)
  await (await take('documents.open')).answer(documentOf(originOf(path), moves))
}

beforeEach(async () => {
  forgetCalls()
  vi.mocked(ask).mockReset()
  useInspect.setState(EMPTY_STATE)
  await open('/pack.tgn')
})

describe('saving', () => {
  it('never writes a game that was opened meanwhile into the file that was being saved', async () => {
    play(0)
    void save()
    const first = await take('documents.save')
    await open('/other.tgn', [8])
    await first.answer(originOf('/pack.tgn', 'new'))
    play(2)
    void save()
    const second = await take('documents.save')
    expect(second.input).toMatchObject({
      target: '/other.tgn',
      origin: originOf('/other.tgn'),
      text: expect.stringContaining('1. zz az'),
    })
    expect(ask).not.toHaveBeenCalled()
    await second.answer(originOf('/other.tgn', 'new'))
  })

  it('asks about the game after all if its save fails while another is opening', async () => {
    play(0)
    save().catch(() => {})
    const saving = await take('documents.save')
    vi.mocked(ask).mockResolvedValue(null)
    await open('/other.tgn')
    await saving.fail('The disk is full.')
    expect([ask.mock.calls.length, currentLocation().record.line.moves]).toEqual([1, [4, 0]])
  })

  it('gives a second save the stamp that the first one leaves, and keeps a later edit unsaved', async () => {
    play(0)
    void save()
    const first = await take('documents.save')
    play(1)
    void save()
    expect(await waiting()).toEqual([])
    await first.answer(originOf('/pack.tgn', 'new'))
    const second = await take('documents.save')
    comment('later')
    await second.answer(originOf('/pack.tgn', 'newer'))
    expect([second.input.origin.stamp, isUnsaved(state())]).toEqual(['new', true])
  })

  it('saves the game that a name was asked for, though another is opened under the dialog', async () => {
    void saveAs()
    const dialog = await take('files.pick')
    await open('/other.tgn', [8])
    await dialog.answer('/copy.tgn')
    const saving = await take('documents.save')
    expect(saving.input).toMatchObject({
      origin: { path: '/pack.tgn' },
      text: expect.stringContaining('1. 00\n'),
    })
    await saving.answer(originOf('/copy.tgn'))
    expect(state().document.origin.path).toBe('/other.tgn')
  })

  it('offers only a copy of a game that has an error', async () => {
    useInspect.setState({ document: { ...state().document, problems: [{ severity: 'error', line: 3 }] } })
    vi.mocked(ask).mockResolvedValue('Save a copy')
    void save()
    const dialog = await take('files.pick')
    await dialog.answer(null)
    expect([dialog.input.start, await waiting()]).toEqual(['/pack-mine.tgn', []])
  })

  it('marks the copy of a game that has an error, until the user accepts it', async () => {
    const { record, problems } = readGame('[Board 3x3]\n[Result "W+R"]\n1. 00 00\n2. aa zz\n')
    void startOpening('/bad.tgn')
    await (await take('documents.open')).answer({ ...documentOf(originOf('/bad.tgn')), record, problems })
    expect(isUnsaved(state())).toBe(false)
    void saveAs()
    await (await take('files.pick')).answer('/copy.tgn')
    const saving = await take('documents.save')
    await saving.answer(originOf('/copy.tgn'))
    const copy = readGame(saving.input.text)
    await (await take('documents.open')).answer(copy)
    expect(state().document.problems).toMatchObject([{ severity: 'error', code: 'marked-unread' }])

    setTags([])
    void save()
    const accepting = await take('documents.save')
    await accepting.answer(originOf('/copy.tgn', 'new'))
    expect([accepting.input.target, readGame(accepting.input.text).problems]).toEqual(['/copy.tgn', []])
  })

  it('saves under a new name though the old file is gone', async () => {
    void saveAs()
    await (await take('files.pick')).answer('/copy.tgn')
    await (await take('documents.save')).answer(null)
    const alone = await take('documents.save')
    await alone.answer(originOf('/copy.tgn'))
    expect(alone.input).toMatchObject({ target: '/copy.tgn', origin: null })
    expect(ask).not.toHaveBeenCalled()
  })

  it('does not mistake its own save for an external change', async () => {
    void save()
    const saving = await take('documents.save')
    void checkForOutsideChange()
    await (await take('documents.stamp')).answer('new')
    expect(state().isChangedOutside).toBe(false)
    await saving.answer(originOf('/pack.tgn', 'new'))
  })
})

describe('opening', () => {
  it('asks before it drops an edit that was made while the next game was being read', async () => {
    vi.mocked(ask).mockResolvedValue(null)
    void startOpening('/other.tgn')
    const reading = await take('documents.open')
    play(0)
    await reading.answer(documentOf(originOf('/other.tgn')))
    expect([ask.mock.calls.length, currentLocation().record.line.moves]).toEqual([1, [4, 0]])
  })

  it('reads a game again if its file was saved on the way', async () => {
    vi.mocked(ask).mockResolvedValue('Save')
    play(0)
    void openGameAt(1)
    await (await take('documents.open')).answer(documentOf(originOf('/pack.tgn', 'old', 1)))
    await (await take('documents.save')).answer(originOf('/pack.tgn', 'new'))
    await (await take('documents.open')).answer(documentOf(originOf('/pack.tgn', 'new', 1)))
    expect(state().document.origin).toEqual(originOf('/pack.tgn', 'new', 1))
  })

  it('shows what was asked for last, whichever answer comes last', async () => {
    void startOpening('/slow.tgn')
    const slow = await take('documents.open')
    await openNew(async () => ({ record: recordOf([2, 2, 1], []), bots: {} }))
    await slow.answer(documentOf(originOf('/slow.tgn')))
    expect([state().document, currentLocation().record.shape]).toEqual([null, [2, 2, 1]])
  })

  it('keeps no position in a list that has changed meanwhile', async () => {
    let length = 9
    void openListed({
      list: { length: () => length, read: (position) => call('library.game', { position }) },
      position: 7,
    })
    const reading = await take('library.game')
    length = 0
    await reading.answer(documentOf(originOf('/listed.tgn')))
    expect(state()).toMatchObject({ document: { origin: { path: '/listed.tgn' } }, listed: null })
  })
})

describe('players', () => {
  const think = () => requestBotMove('./bot.mjs', timelineOf(currentLocation()), new AbortController().signal)

  it.each(['answer', 'fail'])("leaves another game alone when a hint's call ends late (%s)", async (how) => {
    void askForHint()
    const hint = await take('players.move')
    await open('/other.tgn')
    await hint[how](how === 'fail' ? 'Too slow.' : { move: 0 })
    expect(state()).toMatchObject({ hint: null, message: null })
  })

  it('cancels the search for a hint when another is asked for, or a move is played', async () => {
    void askForHint()
    void askForHint()
    const hints = [await take('players.move'), await take('players.move')]
    expect(hints.map((hint) => hint.isCancelled())).toEqual([true, false])
    play(0)
    expect(hints[1].isCancelled()).toBe(true)
  })

  it("does not play a bot's move in another game with the same moves", async () => {
    const thinking = think()
    const question = await take('players.move')
    await open('/other.tgn')
    await question.answer({ move: 0 })
    await thinking
    await settle()
    expect(currentLocation().record.line.moves).toEqual([4])
  })

  it('keeps a bot in the game when it cannot be asked for its move', async () => {
    useInspect.setState({ bots: { 2: './bot.mjs' } })
    const failure = expect(think()).rejects.toThrow('The connection is lost.')
    await (await take('players.move')).fail('The connection is lost.')
    await failure
    expect(state().bots).toEqual({ 2: './bot.mjs' })
  })

  it('records a crash as a forfeit, with no move', async () => {
    const thinking = think()
    await (await take('players.move')).answer({ move: -2, forfeit: { cause: 'crashed', output: '' } })
    await thinking
    expect(currentLocation().record).toMatchObject({
      line: { moves: [4] },
      tags: [
        ['Result', 'B+F'],
        ['Termination', 'forfeit: White crashed'],
      ],
    })
  })
})
