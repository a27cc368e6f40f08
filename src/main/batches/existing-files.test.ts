import { describe, expect, it } from 'vitest'
import { gamesIn } from '../testing/games'
import { sandbox } from '../testing/sandbox'

const zeroedFrom = (at) => (text) => text.slice(0, at).padEnd(text.length, '\0')

/** Changes the first files of the folder, one for each function. */
function change(box, changes) {
  const names = box.names('output')
  for (const [i, edit] of changes.entries()) box.write(`output/${names[i]}`, edit(box.read('output', names[i])))
}

describe('after a power cut', () => {
  it.each([1, 4])('a run at %i games per file repairs game files', { tags: 'slow' }, async (size) => {
    const box = sandbox()
    const batch = 'generate -c 10 -b 5x5 --seed 1 --style compact'
    await box.json(batch)
    const whole = box.contents('output')
    change(box, [() => '', zeroedFrom(0), zeroedFrom(30), (text) => text.slice(0, 30)])
    expect(await box.json(`${batch} --games-per-file ${size}`)).toMatchObject({ written: 4, duplicates: 6 })
    expect(box.contents('output')).toEqual(whole)
  })

  it('repairs a file of another day, and leaves the whole ones of that day', async () => {
    const box = sandbox()
    const batch = 'generate -c 2 -b 5x5 --seed 1'
    await box.json(batch)
    const [first, second] = Object.values(box.contents('output'))
    const older = (text) => text.replace(/Date "[\d.]+/, 'Date "2020.01.02')
    change(box, [(text) => zeroedFrom(-20)(older(text)), older])
    expect(await box.json(batch)).toMatchObject({ written: 1, duplicates: 1 })
    expect(Object.values(box.contents('output'))).toEqual([first, older(second)])
  })

  it('counts the repair of a repeated game once', { tags: 'slow' }, async () => {
    const box = sandbox()
    const batch = 'generate -c 3000 -b 2x2 --seed 1 --style compact --workers 3'
    const { written } = await box.json(batch)
    const whole = box.contents('output')
    for (const name of box.names('output')) box.write(`output/${name}`, '')
    expect(await box.json(batch)).toMatchObject({ played: 3000, written })
    expect(box.contents('output')).toEqual(whole)
  })

  it.each([1, 4])(
    "a run at %i games per file leaves files with anything of the user's",
    { tags: 'slow' },
    async (size) => {
      const box = sandbox()
      const batch = 'generate -c 4 -b 5x5 --seed 1 --style compact'
      await box.json(batch)
      change(box, [
        () => 'x',
        () => '\0\0notes\0\0',
        (text) => `${text}{good}\0`,
        (text) => `${text.slice(0, 30)}!`,
      ])
      const edited = box.contents('output')
      expect(await box.json(`${batch} --games-per-file ${size}`)).toMatchObject({ written: 0, duplicates: 4 })
      expect(box.contents('output')).toEqual(edited)
    },
  )

  it.each([1, 30, 100])(
    'a run at %i games per file plays damaged packs again',
    { tags: 'slow' },
    async (size) => {
      const box = sandbox()
      const batch = 'generate -c 500 -b 5x5 --seed 1 --style compact'
      await box.json(`${batch} --games-per-file 100`)
      const whole = gamesIn(box)
      change(box, [() => '', zeroedFrom(0), zeroedFrom(1000), (text) => text.slice(0, 4096)])
      expect(await box.json(`${batch} --games-per-file ${size}`)).toMatchObject({
        written: 400,
        duplicates: 100,
      })
      expect(gamesIn(box)).toEqual(whole)
    },
  )

  it('leaves a pack that an editor saved as UTF-16', async () => {
    const box = sandbox()
    const batch = 'generate -c 10 -b 5x5 --seed 1 --games-per-file 10'
    await box.json(batch)
    change(box, [(text) => Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(await box.json(batch)).toMatchObject({ written: 0, duplicates: 10 })
  })

  it('keeps what a damaged pack still holds, and leaves edited packs and those beyond the run', async () => {
    const box = sandbox()
    const batch = 'generate -b 5x5 --seed 1 --style compact --games-per-file 10'
    await box.json(`${batch} -c 40`)
    const [whole] = Object.values(box.contents('output'))
    change(box, [() => 'my notes\0\0', zeroedFrom(0), () => 'more notes', () => ''])
    expect(await box.json(`${batch} -c 30`)).toMatchObject({ written: 20, duplicates: 10 })
    expect(Object.values(box.contents('output'))).toEqual([whole, expect.any(String), 'more notes', ''])
    const kept = box.names('output/.trigo').filter((name) => name.endsWith('.damaged'))
    expect(kept.map((name) => box.read('output/.trigo', name))).toEqual(['my notes\0\0'])
  })
})
