import { isIP } from "node:net";
import { InputError } from "@drefc/files";
import type { Redis } from "ioredis";
import { parseRedisAddress, type RedisAddress } from "./redis-address.js";

const CONNECT_SECONDS = 4;
const SILENCE_SECONDS = 8;
const RECONNECT_MS = 500;

/** A connection that has answered once, and from then on reconnects by itself. */
export interface RedisLink {
  readonly bullmq: typeof import("bullmq");
  readonly redis: Redis;
  /** The address, fit to be printed. */
  readonly shown: string;
  /** Waits for a command, but fails with a clear message if Redis refuses it or stays silent. */
  answered<Value>(command: Promise<Value>, seconds?: number): Promise<Value>;
  /** What went wrong, in words that hold no password. */
  explain(error: unknown): string;
  close(): void;
}

/** Connects to Redis within a few seconds, or says why not. Only this loads the queue's dependencies. */
export async function connectRedis(url: string): Promise<RedisLink> {
  const address = parseRedisAddress(url);
  const { shown, host, port, db, username, password } = address;
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(explainMissing);
  let closed = false;
  const redis = new Redis({
    ...{ host, port, db, username, password },
    tls: address.secure ? { servername: isIP(host) ? undefined : host } : undefined,
    protocol: 2,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => (closed ? null : RECONNECT_MS),
    disconnectTimeout: 100,
  });
  // BullMQ copies the connection, and abandons its copy if it is closed while Redis is away. That copy
  // must neither print its errors nor, through the strategy above, keep the program alive.
  const duplicate = redis.duplicate.bind(redis);
  redis.duplicate = ((options) => duplicate(options).on("error", () => undefined)) as Redis["duplicate"];
  const close = (): void => {
    closed = true;
    redis.disconnect();
  };
  const explain = (error: unknown): string => explainRedisError(error, address);
  const refused = new Promise<never>((_, reject) => redis.on("error", reject));
  try {
    await withinSeconds(Promise.race([refused, redis.connect().then(() => redis.ping())]), CONNECT_SECONDS);
  } catch (error) {
    close();
    const remedy = /NOAUTH|WRONGPASS|AUTH/.test(String(error))
      ? "Check the user and the password, in the URL or in DREFC_REDIS_PASSWORD."
      : "Check that it is running, and the URL of --queue.";
    throw new InputError(`Cannot connect to Redis at ${shown}: ${explain(error)}. ${remedy}`);
  }
  const answered = <Value>(command: Promise<Value>, seconds: number = SILENCE_SECONDS): Promise<Value> =>
    withinSeconds(command, seconds).catch((error: unknown) => {
      throw new Error(`Redis at ${shown} failed: ${explain(error)}.`);
    });
  return { bullmq, redis, shown, answered, explain, close };
}

function explainMissing(error: NodeJS.ErrnoException): never {
  if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
  throw new InputError(
    "--queue needs the optional packages bullmq and ioredis. Install DREFC again without --omit=optional.",
  );
}

function explainRedisError(error: unknown, { password }: RedisAddress): string {
  const { message, code } = error as NodeJS.ErrnoException;
  if (code === "ECONNREFUSED") return "the connection was refused";
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return "the host name was not found";
  // A server that does not know a command quotes its arguments, which for AUTH are the password.
  const text = (message || code || "no reason was given").split(/, with args|\n/)[0].replace(/\.$/, "");
  return password ? text.replaceAll(password, "***") : text;
}

async function withinSeconds<Value>(work: Promise<Value>, seconds: number): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer came within ${seconds} s`)), 1000 * seconds);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
