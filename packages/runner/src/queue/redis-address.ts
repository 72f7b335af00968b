import { unescape } from "node:querystring";
import { InputError } from "@drefc/files";

/** Where a Redis server is, and how to sign in. */
export interface RedisAddress {
  /** The URL without its user and password: the only form that may be printed. */
  readonly shown: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly secure: boolean;
  readonly username?: string;
  readonly password?: string;
}

/**
 * Reads the URL of `--queue`. Without a password in it, `DREFC_REDIS_PASSWORD` is used.
 * An error never quotes the text, since in a faulty URL any part may be the password.
 */
export function parseRedisAddress(text: string): RedisAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const path = /^\/?(\d{0,9})$/.exec(url?.pathname ?? "");
  if (!url || !/^rediss?:$/.test(url.protocol) || !url.hostname || !path || url.search || url.hash) {
    throw new InputError(
      "--queue is not a Redis URL. Give redis://[user:password@]host[:port][/database], or rediss:// for TLS. " +
        "In a password, write / as %2F, ? as %3F and # as %23.",
    );
  }
  const port = Number(url.port || 6379);
  const db = Number(path[1]);
  return {
    shown: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ""}`,
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port,
    db,
    secure: url.protocol === "rediss:",
    username: unescape(url.username) || undefined,
    password: unescape(url.password) || process.env.DREFC_REDIS_PASSWORD || undefined,
  };
}
