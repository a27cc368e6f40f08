import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import type { CancelCheck } from '../../shared/errors'
import { excerpt } from '../../shared/format'
import { msg, type Translatable } from '../../shared/messages'
import type { ExternalSpec } from '../../shared/players/names'
import { Forfeit } from '../../shared/players/player'
import { exitCodeOf } from './exit-code'
import { type BotProtocol, protocolOf } from './protocols'
import { NOT_FOUND, spawnWithWatchdog } from './spawn-watchdog'

const MAX_OUTPUT_PER_REQUEST = 1 << 20
const KEPT_OUTPUT = 2000
const POLL_MS = 20
const REPLY = /^([=?])\d*/m
/**
 * The first reply needs a stricter pattern, because a program may start with a banner such as `=====` or
 * `= Engine 1.0 =`.
 */
const FIRST_REPLY = /^([=?])(?!.*[=?] *$)\d*(?=[\s\w])/m

interface Reply {
  isSuccess: boolean
  text: string
}

/** The process of an external player. Any failure ends the process and is thrown as a `Forfeit`. */
export class BotProcess {
  isAlive = true
  private readonly child: ChildProcessWithoutNullStreams
  private unread = ''
  private lastOutput = ''
  private received = 0
  private replyPattern: RegExp
  private readonly protocol: BotProtocol
  private exitCause: Translatable | undefined
  private wake = (): void => {}

  constructor(spec: ExternalSpec) {
    this.protocol = protocolOf(spec)
    this.replyPattern = this.protocol.mayPrintBanner ? FIRST_REPLY : REPLY
    this.child = spawnWithWatchdog(this.protocol.commandLine(spec.target))
    this.child.stdout.setEncoding('utf8').on('data', (text: string) => this.receive(text, true))
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => this.receive(text, false))
    this.child.on('error', (error) =>
      this.die(msg('bot.spawnFailed', 'could not be run: {message}', { message: error.message })),
    )
    this.child.on('exit', (code, signal) => {
      // The delay lets the last of its output arrive through the pipe.
      setTimeout(
        () =>
          this.die(
            code === NOT_FOUND
              ? msg('bot.notFound', 'was not found, or is no program')
              : msg('bot.exited', 'exited with code {code}', { code: exitCodeOf(code, signal) }),
          ),
        POLL_MS,
      )
    })
  }

  /** Sends a request and returns the text of the reply. An error reply is a forfeit. */
  async request(line: string, milliseconds: number, check: CancelCheck): Promise<string> {
    const { isSuccess, text } = await this.tryRequest(line, milliseconds, check)
    if (isSuccess) return text
    throw this.forfeit(this.protocol.showFailure(line, excerpt(text, 200)))
  }

  /** Sends a request to which the program may reply with an error. */
  async tryRequest(line: string, milliseconds: number, check: CancelCheck): Promise<Reply> {
    const deadline = performance.now() + milliseconds
    this.received = 0
    this.child.stdin.write(`${line}\n`)
    try {
      for (;;) {
        const match = this.replyPattern.exec(this.unread)
        const end = match ? this.unread.indexOf('\n\n', match.index) : -1
        if (match && end >= 0) {
          const text = this.unread.slice(match.index + match[0].length, end).trim()
          this.unread = this.unread.slice(end + 2)
          this.replyPattern = REPLY
          return { isSuccess: match[1] === '=', text }
        }
        if (this.exitCause) throw this.forfeit(this.exitCause)
        if (performance.now() > deadline)
          throw this.forfeit(msg('bot.timedOut', 'took longer than {milliseconds} ms', { milliseconds }))
        check()
        await this.nextEvent()
      }
    } catch (error) {
      this.stop()
      throw error
    }
  }

  forfeit(cause: Translatable): Forfeit {
    this.stop()
    return new Forfeit(cause, this.lastOutput.trim())
  }

  /** Closes the process's input, which makes the watchdog end it. */
  stop(): void {
    this.isAlive = false
    for (const stream of [this.child.stdin, this.child.stdout, this.child.stderr]) stream.destroy()
  }

  private nextEvent(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, POLL_MS)
      this.wake = () => {
        clearTimeout(timer)
        resolve()
      }
    })
  }

  private receive(text: string, isStdout: boolean): void {
    this.received += text.length
    this.lastOutput = (this.lastOutput + text).slice(-KEPT_OUTPUT)
    if (this.received > MAX_OUTPUT_PER_REQUEST)
      this.die(msg('bot.floodedOutput', 'flooded its output with more than 1 MB in one move'))
    else if (isStdout) {
      this.unread += text.replace(/[\r\ufeff]/g, '')
      this.wake()
    }
  }

  private die(cause: Translatable): void {
    this.exitCause ??= cause
    this.stop()
    this.wake()
  }
}
