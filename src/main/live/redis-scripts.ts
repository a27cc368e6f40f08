// The keys of a shared arena, and the Lua scripts that change them atomically. Redis does not roll a script back, so
// each script's first write is one that a full Redis refuses. A script therefore does everything or nothing.

import { ELO_K_FACTOR, INITIAL_ELO } from '../../shared/arena/leaderboard'

/** A server counts as stopped once it has sent no heartbeat for this long, on the arena's clock. */
export const LEASE_MS = 4000
/** A longer gap between two heartbeats means that no server could write, so it does not count on the arena's clock. */
export const MAX_GAP_MS = 1000
const FORMAT_VERSION = 1

/** The names of the arena's keys, which follow the prefix `trigo:arena:NAME:`. Every script is given all of them. */
export const KEY_NAMES = [
  'clock', // hash: the arena's clock, Redis's wall time at the last heartbeat, and the version of this format
  'key', // string: the SHA-256 of the arena's key, which expires once no server runs
  'servers', // sorted set: server ids, scored by their last heartbeats
  'rooms', // hash: each room's latest `RoomUpdate`, by room id
  'versions', // hash: each room's version, by room id
  'summaries', // hash: each room's listing, and the version that it was made from, by room id
  'ids', // hash: room ids, by their lookup keys (see `KEYS`)
  'deadlines', // sorted set: room ids, scored by their deadlines
  'ended', // set: the file names of the finished games, so that each is saved and rated once
  'games', // stream: the file name and the TGN of each finished game
  'elo', // hash: ratings by player name; the next three hashes count results in the same way
  'wins',
  'draws',
  'losses',
] as const
export type KeyName = (typeof KEY_NAMES)[number]

const PRELUDE = `local ${KEY_NAMES.join(', ')} = unpack(KEYS)`

/**
 * Renews a server's lease and advances the arena's clock. It returns the time, the servers that have stopped, the
 * rooms whose deadlines have passed, and the number of rooms. Nobody subscribes to the message that it publishes,
 * which only checks that this Redis user may publish.
 */
export const HEARTBEAT = `${PRELUDE}
local server, keyHash, channel = unpack(ARGV)
local last = redis.call('HMGET', clock, 'now', 'wall', 'version')
if (tonumber(last[3]) or 0) > ${FORMAT_VERSION} then return redis.error_reply('LATER release') end
if (redis.call('GET', key) or keyHash) ~= keyHash then return redis.error_reply('OTHER key') end
redis.call('PUBLISH', channel, '')
local time = redis.call('TIME')
local wall = time[1] * 1000 + math.floor(time[2] / 1000)
local passed = wall - (tonumber(last[2]) or wall)
if passed < 0 or passed > ${MAX_GAP_MS} then passed = 0 end
local now = (tonumber(last[1]) or 0) + passed
redis.call('HSET', clock, 'now', now, 'wall', wall, 'version', ${FORMAT_VERSION})
redis.call('ZADD', servers, now, server)
redis.call('SET', key, keyHash, 'PX', ${LEASE_MS})
return {
  now,
  redis.call('ZRANGEBYSCORE', servers, '-inf', now - ${LEASE_MS}),
  redis.call('ZRANGEBYSCORE', deadlines, '-inf', now, 'LIMIT', 0, 200),
  redis.call('HLEN', rooms),
}`

/** Marks a server as stopped. The last server to stop releases the arena's key, so that the next may use another. */
export const LEAVE = `${PRELUDE}
local server, keyHash = unpack(ARGV)
redis.call('ZADD', servers, '-inf', server)
local now = tonumber(redis.call('HGET', clock, 'now')) or 0
local running = redis.call('ZCOUNT', servers, now - ${LEASE_MS}, '+inf')
if running == 0 and redis.call('GET', key) == keyHash then redis.call('DEL', key) end`

/**
 * Stores a room and publishes it, unless its version has changed or another room holds one of its new keys. It
 * returns 1 if the change was stored. Text from players is passed outside the JSON that the script decodes, since
 * Lua's parser refuses a lone surrogate.
 */
export const COMMIT = `${PRELUDE}
local change = cjson.decode(ARGV[1])
local channel, update, summary, text, black, white = unpack(ARGV, 2)
local id = change.id
if (tonumber(redis.call('HGET', versions, id)) or 0) ~= change.version then return 0 end
for _, claim in ipairs(change.claims) do
  if redis.call('HEXISTS', ids, claim) == 1 then return 0 end
end

redis.call('HSET', rooms, id, update)
redis.call('HSET', versions, id, change.version + 1)
redis.call('HSET', summaries, id, summary)
for _, freed in ipairs(change.frees) do redis.call('HDEL', ids, freed) end
for _, claim in ipairs(change.claims) do redis.call('HSET', ids, claim, id) end
if change.deadline then redis.call('ZADD', deadlines, change.deadline, id) else redis.call('ZREM', deadlines, id) end
if change.isDeleted then
  redis.call('HDEL', rooms, id)
  redis.call('HDEL', versions, id)
  redis.call('HDEL', summaries, id)
  return 1
end

local function eloOf(name) return tonumber(redis.call('HGET', elo, name)) or ${INITIAL_ELO} end
local function rate(name, points, rating)
  redis.call('HSET', elo, name, math.floor(10 * rating + 0.5) / 10)
  redis.call('HINCRBY', points == 1 and wins or points == 0 and losses or draws, name, 1)
end
if change.file and redis.call('SADD', ended, change.file) == 1 then
  redis.call('XADD', games, '*', 'file', change.file, 'text', text)
  if change.points then
    local a, b = eloOf(black), eloOf(white)
    local gain = ${ELO_K_FACTOR} * (change.points - 1 / (1 + 10 ^ ((b - a) / 400)))
    rate(black, change.points, a + gain)
    rate(white, 1 - change.points, b - gain)
  end
end
redis.call('PUBLISH', channel, update)
return 1`
