import { InputError } from "@drefc/files";

const USUAL_PORTS: Readonly<Record<string, number>> = { tcp: 4712, udp: 4713, "udp-listen": 4713 };

/** One end of a stream. With `udp-listen` it is our own, to which a PMU sends unasked. */
export interface Address {
  readonly scheme: string;
  readonly host: string;
  readonly port: number;
}

/** Reads `SCHEME://HOST:PORT`. Without a port it takes the usual one; there is no default host. */
export function parseAddress(text: string, schemes: readonly string[]): Address {
  const parts = /^([a-z-]+):\/\/(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?\/?$/i.exec(text.trim());
  const scheme = parts?.[1].toLowerCase() ?? "";
  const port = Number(parts?.[4] ?? USUAL_PORTS[scheme]);
  if (parts && schemes.includes(scheme) && port <= 0xffff)
    return { scheme, host: parts[2] ?? parts[3], port };
  const forms = schemes.map((each) => `${each}://HOST:PORT`).join(" or ");
  throw new InputError(`${JSON.stringify(text)} is no address of a PMU. Give ${forms}.`);
}

export function formatAddress({ scheme, host, port }: Address): string {
  return `${scheme}://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing listens on that port",
  ECONNRESET: "the other end broke the connection",
  ENOTFOUND: "no host has that name",
  EADDRINUSE: "the port is in use",
  EADDRNOTAVAIL: "this machine does not have that address",
  EACCES: "permission is denied",
};

/** Why a socket failed, in plain words where it is a common reason. */
export function explainSocketError(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? (message || code);
}
