import { appendFileSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { openArena } from '../testing/arena'
import { canUnshare, isUnix, sandbox, until } from '../testing/sandbox'

const logsIn = (box) => box.names('arena/.trigo').filter((name) => name.startsWith('room_'))

/** Starts a series of two games, and plays it up to the first move of the second. */
async function inSecondGame(fields = {}) {
  const arena = await openArena(fields)
  const { a, b } = await arena.pair({ type: 'join', room: 'final', board: '3x3', games: 2 })
  const tokens = [a, b].map(({ all }) => all.find(({ token }) => token).token)
  b.send({ type: 'resign' })
  await b.next({ game: 2 })
  b.send({ type: 'move', move: '00' })
  await a.next({ type: 'moved', game: 2 })
  return { ...arena, a, b, tokens }
}

async function resume(arena, token) {
  const client = await arena.connect('back')
  client.send({ type: 'resume', token })
  return client
}

it('continues after a restart at the same address, with the old settings, from a log that holds no token', async () => {
  const { box, close, address, tokens } = await inSecondGame({ komi: '0.5' })
  await close()
  expect(box.read('arena/.trigo', logsIn(box)[0])).not.toContain(tokens[0])
  appendFileSync(box.path('arena/.trigo', logsIn(box)[0]), '7\0\0\0')
  const arena = await openArena({}, box)
  expect(arena.address).toBe(address)
  const a = await resume(arena, tokens[0])
  const b = await resume(arena, tokens[1])
  expect(await a.next({ status: 'playing' })).toMatchObject({
    game: 2,
    komi: 0.5,
    moves: ['00'],
    results: [{ seat: 0 }],
  })
  a.send({ type: 'resign' })
  await b.next({ status: 'finished' })
  expect((await arena.get('/leaderboard')).players).toMatchObject([
    { name: 'Bo', wins: 1 },
    { name: 'Ann', wins: 1 },
  ])
  expect([box.names('arena').length, logsIn(box)]).toEqual([2, []])
  await arena.close()
  expect(new URL((await openArena({}, box)).address).search).not.toBe(new URL(address).search)
})

it('rates nobody when both players stay away, and keeps the moves', async () => {
  const arena = await inSecondGame({ grace: '300' })
  arena.a.send({ type: 'move', move: 'aa' })
  await arena.b.next({ move: 'aa' })
  for (const { socket } of [arena.a, arena.b]) socket.terminate()
  await until(() => arena.box.names('arena').length === 2)
  expect(await (await resume(arena, arena.tokens[0])).next({ type: 'state' })).toMatchObject({
    status: 'finished',
    results: [{ result: 'B+R' }],
  })
  expect((await arena.get('/leaderboard')).players).toMatchObject([
    { wins: 1, losses: 0 },
    { wins: 0, losses: 1 },
  ])
  expect((await arena.box.json('stats arena')).endings).toMatchObject({ resignation: 1, unfinished: 1 })
})

it('saves and rates a game once, if it was killed between saving it and moving on', async () => {
  const { box, close } = await inSecondGame()
  await close()
  const log = `arena/.trigo/${logsIn(box)[0]}`
  const ended = `${box.read(log)}-1\n-1\n`
  for (const _ of [1, 2]) {
    box.write(log, ended)
    const arena = await openArena({}, box)
    expect((await arena.get('/leaderboard')).players).toMatchObject([
      { wins: 1, losses: 1 },
      { wins: 1, losses: 1 },
    ])
    await arena.close()
  }
  expect(box.names('arena')).toHaveLength(2)
})

it('leaves the games of a running arena to it, and sets a damaged log aside', { tags: 'slow' }, async () => {
  const { box } = await inSecondGame()
  box.write('arena/.trigo/room_0.jsonl', '{"format":"trigo-ro')
  const { output } = box.start('serve --arena')
  await until(() => output.out.includes('Arena: '))
  const address = /Arena: (.*)/.exec(output.out)[1]
  expect(await (await fetch(address.replace('?', 'games?'))).json()).toEqual({ games: [] })
  expect(await (await openArena({}, box)).get('/games')).toEqual({ games: [] })
  expect(logsIn(box)).toContain('room_0.jsonl.damaged')
})

it('loses no move of two bots when the server is killed', { tags: 'slow' }, async () => {
  const box = sandbox()
  const server = box.start('serve --arena --max-moves 40')
  await until(() => server.output.out.includes('Arena: '))
  const address = /Arena: (.*)/.exec(server.output.out)[1]
  box.write(
    'slow.mjs',
    'export default ({ legalMoves }) => new Promise((go) => setTimeout(go, 40, legalMoves.at(-1)))',
  )
  const results = ['Ann', 'Bo'].map((name) =>
    box.json(`connect ${address} --player ./slow.mjs --room r --name ${name}`),
  )
  const movesNow = async () => (await (await fetch(address.replace('?', 'games/r?'))).json()).moves ?? []
  await until(async () => (await movesNow()).length >= 10)
  server.child.kill('SIGKILL')
  await server.done
  expect(box.names('arena')).toEqual([])
  box.start('serve --arena')
  for (const result of await Promise.all(results))
    expect(result.results).toMatchObject([{ termination: 'move cap' }])
  expect((await box.json('inspect arena')).moves).toHaveLength(40)
})

it.each(['by itself', 'at the next move', 'as the arena stops'])(
  'writes the log of a room that began while the disk refused it: %s',
  async (when) => {
    const { box, pair, close } = await openArena()
    renameSync(box.path('arena'), box.path('moved'))
    box.write('arena', '')
    const { a, b, token } = await pair()
    a.send({ type: 'move', move: '00' })
    await b.next({ type: 'moved' })
    rmSync(box.path('arena'))
    renameSync(box.path('moved'), box.path('arena'))
    const moves = ['00']
    if (when === 'by itself') await until(() => logsIn(box).length === 1)
    if (when === 'at the next move') {
      moves.push('aa')
      b.send({ type: 'move', move: 'aa' })
      await a.next({ type: 'moved', ply: 1 })
      expect(logsIn(box)).toHaveLength(1)
    }
    await close()
    const back = await resume(await openArena({}, box), token)
    expect(await back.next({ type: 'state' })).toMatchObject({ status: 'paused', moves })
  },
)

describe('a game that cannot be saved', () => {
  /** Makes saving fail, by creating a folder with the name of the game's file. */
  function block(box) {
    const path = box.path(
      'arena',
      JSON.parse(box.read('arena/.trigo', logsIn(box)[0]).split('\n')[0]).room.file,
    )
    mkdirSync(path)
    return () => rmSync(path, { recursive: true })
  }
  const gamesRated = async (arena) =>
    (await arena.get('/leaderboard')).players.map(({ wins, losses }) => wins + losses)

  it('is saved and rated once its file can be written', async () => {
    const arena = await inSecondGame()
    const unblock = block(arena.box)
    arena.a.send({ type: 'resign' })
    await arena.b.next({ status: 'finished' })
    expect(logsIn(arena.box)).toHaveLength(1)
    unblock()
    await until(() => logsIn(arena.box).length === 0)
    expect([(await arena.box.json('stats arena')).games, await gamesRated(arena)]).toEqual([2, [2, 2]])
  })

  it('survives a restart, as does the series that continued without it', async () => {
    const first = await openArena()
    const { box } = first
    const { a, b, token } = await first.pair({ type: 'join', room: 'final', board: '3x3', games: 2 })
    const unblock = block(box)
    a.send({ type: 'resign' })
    await b.next({ game: 2 })
    await expect(first.close()).rejects.toThrow(/1 finished game could not be saved.*will try again/)
    unblock()
    const arena = await openArena({}, box)
    expect([(await box.json('stats arena')).games, await gamesRated(arena)]).toEqual([1, [1, 1]])
    expect((await arena.get('/games')).games).toMatchObject([{ room: 'final', game: 2 }])
    expect(await (await resume(arena, token)).next({ type: 'state' })).toMatchObject({
      game: 2,
      status: 'paused',
    })
  })

  it('is copied to the settings folder if its log cannot be written either', async () => {
    const { box, a, b, close } = await inSecondGame()
    renameSync(box.path('arena'), box.path('moved'))
    box.write('arena', '')
    a.send({ type: 'resign' })
    await b.next({ status: 'finished' })
    await expect(close()).rejects.toThrow('There are copies in')
    expect(await box.json('inspect .home/config/unsaved')).toMatchObject({
      moves: [[1, 1, 0], 'resign'],
      winner: 'black',
    })
  })
})

describe('two arenas in a folder', () => {
  async function addressOf({ output }) {
    await until(() => output.out.includes('Arena: '))
    return /Arena: (.*)/.exec(output.out)[1]
  }

  it('keep all of their ratings', async () => {
    const first = await openArena()
    const arenas = [first, await openArena({}, first.box)]
    for (const arena of [...arenas, ...arenas]) {
      const { a, b } = await arena.pair()
      a.send({ type: 'resign' })
      await b.next({ status: 'finished' })
    }
    for (const arena of arenas)
      expect((await arena.get('/leaderboard')).players).toMatchObject([{ wins: 4 }, { losses: 4 }])
  })

  it.runIf(isUnix && canUnshare())("leave each other's rooms alone across PID namespaces", async () => {
    const { box } = await inSecondGame()
    const address = await addressOf(box.startInPidNamespace('serve --arena'))
    expect(await (await fetch(address.replace('?', 'games?'))).json()).toEqual({ games: [] })
  })

  it('each come back at the address that their players have', async () => {
    const { box, close, address } = await inSecondGame()
    await openArena({}, box)
    await close()
    expect((await openArena({}, box)).address).toBe(address)
  })
})
