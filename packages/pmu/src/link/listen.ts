import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { Duplex } from "node:stream";
import { InputError } from "@drefc/files";
import { type Address, explainSocketError, formatAddress } from "./address.js";
import type { Listener } from "./listener.js";
import { createUdpSocket } from "./open-link.js";

/** A client over UDP may vanish unnoticed, so the oldest is dropped when there are more than this. */
const MOST_CLIENTS = 256;

/** Listens on an address, and hands over a stream of bytes for each client. */
export async function listen(address: Address, serve: (link: Duplex) => void): Promise<Listener> {
  const links = new Map<unknown, Duplex>();
  const admit = (key: unknown, link: Duplex): Duplex => {
    if (links.size >= MOST_CLIENTS) links.values().next().value?.destroy();
    links.set(key, link);
    link.on("error", () => undefined).on("close", () => links.delete(key));
    serve(link);
    return link;
  };
  const { scheme, host, port } = address;
  const server =
    scheme === "tcp"
      ? createServer({ noDelay: true }, (link) => admit(link, link)).listen(port, host)
      : listenUdp();

  function listenUdp(): ReturnType<typeof createUdpSocket> {
    const socket = createUdpSocket(host);
    socket.on("message", (bytes, from) => {
      const key = `${from.address} ${from.port}`;
      const write = (frame: Buffer, _: unknown, done: (error: Error | null) => void): void =>
        socket.send(frame, from.port, from.address, done);
      (links.get(key) ?? admit(key, new Duplex({ read() {}, write }))).push(bytes);
    });
    return socket.bind(port, host);
  }

  try {
    await once(server, "listening");
  } catch (error) {
    server.close();
    throw new InputError(
      `Cannot listen on ${formatAddress(address)}: ${explainSocketError(error)}. Give another address or port.`,
    );
  }
  let closed: Promise<void> | undefined;
  return {
    url: formatAddress({ ...address, port: (server.address() as AddressInfo).port }),
    close() {
      for (const link of links.values()) link.destroy();
      return (closed ??= new Promise((resolve) => server.close(() => resolve())));
    },
  };
}
