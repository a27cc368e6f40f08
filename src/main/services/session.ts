import { CALLS, type CallName, type Response, requestSchema } from '../../shared/api/calls'
import { Cancelled, errorFields, UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import type { JobContext } from '../jobs/pool'
import { appHandlers } from './app'
import { arenaHandlers } from './arena'
import type { Handlers } from './host'
import { jobHandlers } from './jobs'
import { legacyHandlers } from './legacy-calls'
import { libraryHandlers } from './library'
import { modelHandlers } from './models'
import { playHandlers } from './play'
import type { Services } from './services'
import { TableViews } from './table-views'

const MAX_OPEN_CALLS = 256

/**
 * The RPC session of one page, over IPC or a WebSocket. It validates each request and dispatches it to its handler.
 * Closing the session cancels the page's pending calls, but its jobs keep running.
 */
export class Session {
  private readonly calls = new Map<number, { controller: AbortController; done: Promise<void> }>()
  private readonly handlers: Handlers
  private closing: Promise<void> | undefined

  constructor(
    services: Services,
    private readonly send: (response: Response) => void,
  ) {
    const tables = new TableViews(services.latestScans)
    this.handlers = {
      ...appHandlers(services.host),
      ...services.documents.handlers(),
      ...services.drafts.handlers(),
      ...jobHandlers(services, tables),
      ...libraryHandlers(services, tables),
      ...playHandlers(services),
      ...arenaHandlers(services),
      ...modelHandlers(services),
      ...legacyHandlers(services, tables),
    }
  }

  /** Handles one message. It throws if that is not a well-formed request. Other errors are sent as responses. */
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
          this.reply({ id, ...errorFields(error), isCancelled: error instanceof Cancelled })
        })
        .finally(() => this.calls.delete(id))
      this.calls.set(id, { controller, done })
    }
  }

  close(): Promise<void> {
    this.closing ??= (async () => {
      for (const { controller } of this.calls.values()) controller.abort()
      await Promise.all([...this.calls.values()].map(({ done }) => done))
    })()
    return this.closing
  }

  private async call(name: string, input: unknown, job: JobContext<unknown>): Promise<unknown> {
    if (!Object.hasOwn(CALLS, name))
      throw new UserError(msg('call.unknown', 'There is no call named {name}.', { name }))
    if (this.calls.size >= MAX_OPEN_CALLS)
      throw new UserError(msg('call.tooMany', 'Too many requests are in progress. Try again.'))
    const { data, error } = CALLS[name as CallName].input.safeParse(input)
    if (error) throw new UserError(`${name}: ${error.issues[0].path.join('.')}: ${error.issues[0].message}`)
    return this.handlers[name as CallName](data as never, job)
  }

  private reply(response: Response): void {
    if (!this.closing) this.send(response)
  }
}
