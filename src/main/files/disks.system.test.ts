import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { writeMixedFolder } from '../testing/games'
import { CLI, sandbox } from '../testing/sandbox'

/** The script runs in namespaces of its own, so that its mounts and their daemons end with it. */
const UNSHARE = ['--map-root-user', '--mount', '--pid', '--kill-child', 'sh', '-ec']
const canRun = (script) => spawnSync('unshare', [...UNSHARE, script]).status === 0
const TRIGO = `"${process.execPath}" "${CLI}"`

it.runIf(canRun('mount -t tmpfs none /mnt'))('exports to an empty mount point', async () => {
  const box = sandbox()
  writeMixedFolder(box)
  const script = `mkdir volume; mount -t tmpfs none volume; ${TRIGO} export in --to volume --split 50/0/50 >&2
cd volume; sha256sum --quiet -c SHA256SUMS; LC_ALL=C ls -A`
  expect(await box.launch('unshare', [...UNSHARE, script]).done).toMatchObject({
    code: 0,
    out: 'README.md\nSHA256SUMS\nmanifest.json\ntest\ntrain\nvalidation\n',
  })
})

it.runIf(canRun('bindfs /mnt /mnt'))('overwrites on a disk that refuses to set permissions', async () => {
  const box = sandbox()
  box.write('disk/a.svg', 'old')
  const script = `mkdir share; bindfs --chmod-deny disk share; chmod 600 share/a.svg && exit 9
${TRIGO} generate -c 1 -o share; ${TRIGO} inspect share --svg share/a.svg`
  expect(await box.launch('unshare', [...UNSHARE, script]).done).toMatchObject({ code: 0 })
  expect(box.read('disk/a.svg')).toContain('<svg')
})
