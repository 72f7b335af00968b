import { createSocket, type Socket } from "node:dgram";
import { connect } from "node:net";
import { Duplex } from "node:stream";
import type { Address } from "./address.js";

/** A socket for UDP, of the family of this host. */
export function createUdpSocket(host: string): Socket {
  return createSocket(host.includes(":") ? "udp6" : "udp4");
}

/** A stream of bytes to and from an address. It may be written to at once, and any failure destroys it. */
export function openLink({ scheme, host, port }: Address): Duplex {
  if (scheme === "tcp") return connect({ host, port, noDelay: true });
  const socket = createUdpSocket(host);
  const listens = scheme === "udp-listen";
  let open = false;
  const link = new Duplex({
    read() {},
    write(bytes: Buffer, _, done) {
      if (listens) done();
      else if (open) socket.send(bytes, done);
      else socket.once("connect", () => socket.send(bytes, done));
    },
    destroy(error, done) {
      socket.close(() => done(error));
    },
  });
  socket.on("message", (bytes) => link.push(bytes));
  socket.on("error", (error) => link.destroy(error));
  socket.on("connect", () => (open = true));
  // A connected socket takes datagrams from that address alone.
  if (listens) socket.bind(port, host);
  else socket.connect(port, host);
  return link;
}
