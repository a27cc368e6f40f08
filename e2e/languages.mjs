// Lets a test name what it sees in English, whatever language the window is in.
import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

// Playwright compiles the source to CommonJS.
const require = createRequire(import.meta.url)
const { withoutContext } = require('../src/shared/messages.ts')
const { inPseudo } = require('../src/shared/languages/pseudo.ts')
const ENGLISH = require('../src/shared/languages/en.json')
const CHINESE = require('../src/shared/languages/zh-CN.json')

export function storeLanguage(home, language) {
  mkdirSync(join(home.root, 'config'), { recursive: true })
  writeFileSync(
    join(home.root, 'config/settings.json'),
    JSON.stringify({ version: 1, preferences: { language } }),
  )
}

export function speaking(ui, language) {
  /** `id` is a message's code, or the English of a text without one. */
  function say(id) {
    if (!(id in ENGLISH)) throw new Error(`There is no message "${id}".`)
    const english = withoutContext(ENGLISH[id])
    return { en: english, 'zh-CN': CHINESE[id], pseudo: inPseudo(english) }[language]
  }
  return {
    ...ui,
    say,
    go: (id) => ui.go(say(id)),
    button: (id) => ui.button(say(id)),
    field: (id) => ui.field(say(id)),
    text: (id) => ui.page.getByText(say(id), { exact: true }),
    async choose(path, trigger) {
      if (ui.app) return ui.choose(path, trigger)
      await trigger()
      await ui.page.getByRole('dialog').getByLabel(say('Name')).fill(path)
      await ui.press('Enter')
    },
  }
}

/** Runs in the page. From then on `window.shown` gathers each text that one could read or hear, however briefly. */
export function watchTexts() {
  const VERBATIM = 'code, pre, kbd, textarea, style, script, [translate=no], [lang]:not(html)'
  window.shown = new Set()
  function gather() {
    for (const element of document.body.querySelectorAll('*')) {
      if (element.closest(VERBATIM)) continue
      for (const node of element.childNodes) if (node.nodeType === Node.TEXT_NODE) window.shown.add(node.data)
      // The charts' library names its groups of marks.
      if (element.matches('svg g, svg rect')) continue
      for (const name of ['aria-label', 'aria-valuetext', 'aria-description', 'title', 'placeholder', 'alt'])
        window.shown.add(element.getAttribute(name) ?? '')
    }
  }
  gather()
  new MutationObserver(gather).observe(document.body, { subtree: true, childList: true, characterData: true })
}
