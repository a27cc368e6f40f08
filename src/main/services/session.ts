import { CALLS, type CallName, type Response, requestSchema } from '../../shared/api/calls'
import { Cancelled, messageOf, UserError } from '../../shared/errors'
import { CORES, type JobContext, Pool } from '../jobs/pool'
import { appHandlers } from './app'
import { arenaHandlers } from './arena'
import { DocumentService } from './documents'
import type { Handlers, Host } from './host'
import { libraryHandlers } from './library'
import { playHandlers } from './play'

const MAX_OPEN_CALLS = 256

/** One page's conversation with main, over any transport. Closing it cancels all that the page began. */
export class Session {
  private readonly calls = new Map<number, { controller: AbortController; done: Promise<void> }>()
  /** For short questions. Long jobs bring their own threads, so these stay free. */
  private readonly pool = new Pool(Math.min(4, CORES + 1))
  private readonly documents: DocumentService
  private readonly handlers: Handlers
  private closing: Promise<void> | undefined

  constructor(
    host: Host,
    private readonly send: (response: Response) => void,
  ) {
    this.documents = new DocumentService(host, this.pool)
    this.handlers = {
      ...appHandlers(host),
      ...this.documents.handlers(),
      ...libraryHandlers(host, this.pool),
      ...playHandlers(host, this.pool),
      ...arenaHandlers(host),
    }
  }

  /** Throws if the message is not a request at all. Any other fault is answered. */
  receive(message: unknown): void {
    const request = requestSchema.parse(message)
    if ('cancel' in request) this.calls.get(request.cancel)?.controller.abort()
    else if (!this.closing && !this.calls.has(request.id)) {
      const { id, name, input } = request
      const controller = new AbortController()
      const job = { signal: controller.signal, report: (progress: unknown) => this.reply({ id, progress }) }
      const done = this.call(name, input, job)
        .then((result) => this.reply({ id, result: result ?? null }))
        .catch((error) => {
          if (!(error instanceof UserError || error instanceof Cancelled)) console.error(error)
          this.reply({ id, error: messageOf(error), isCancelled: error instanceof Cancelled })
        })
        .finally(() => this.calls.delete(id))
      this.calls.set(id, { controller, done })
    }
  }

  close(): Promise<void> {
    this.closing ??= (async () => {
      for (const { controller } of this.calls.values()) controller.abort()
      await Promise.all([...this.calls.values()].map(({ done }) => done))
      await this.pool.close()
      this.documents.close()
    })()
    return this.closing
  }

  private async call(name: string, input: unknown, job: JobContext<unknown>): Promise<unknown> {
    if (!Object.hasOwn(CALLS, name)) throw new UserError(`There is no call named ${name}.`)
    if (this.calls.size >= MAX_OPEN_CALLS) throw new UserError('Too much is going on at once. Try again.')
    const { data, error } = CALLS[name as CallName].input.safeParse(input)
    if (error) throw new UserError(`${name}: ${error.issues[0].path.join('.')}: ${error.issues[0].message}`)
    return this.handlers[name as CallName](data as never, job)
  }

  private reply(response: Response): void {
    if (!this.closing) this.send(response)
  }
}
