import { clientsOf } from './arena'
import { startRedis } from './redis'
import { sandbox, until } from './sandbox'

export const KEY = 'contest-key'
export const DURABLE = ['--appendonly', 'yes', '--appendfsync', 'always']

/** Starts two server processes on one Redis. Clients alternate, so a pair has Ann on the first and Bo on the second. */
export async function cluster(flags = '', redis = undefined) {
  const box = sandbox()
  redis ??= await startRedis(box, DURABLE)
  const line = `serve --arena --arena-redis ${redis.url} --arena-key ${KEY}`
  async function serve(folder) {
    const server = box.start(`${line} --arena-folder ${folder} ${flags}`.trim())
    await until(() => server.output.out.includes('Arena: '))
    const address = /Arena: (.*)/.exec(server.output.out)[1]
    const health = async () => {
      const response = await fetch(new URL('/health', address))
      return { code: response.status, ...(await response.json()) }
    }
    return { ...server, ...clientsOf([address]), health }
  }
  const [one, two] = await Promise.all(['one', 'two'].map(serve))
  return { box, redis, line, serve, one, two, ...clientsOf([one.address, two.address]) }
}
