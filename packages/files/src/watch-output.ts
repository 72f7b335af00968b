import { writeFileSync } from "node:fs";

/** What became of the text that was written to a stream. */
export interface OutputWatch {
  /** Throws if any so far was lost. A reader such as `head` that has seen enough is no fault. */
  check(): Promise<void>;
  /** Whether an error came from the stream. `check` reports those. */
  owns(error: unknown): boolean;
}

/**
 * Keeps a closed pipe or a full disk behind a stream from ending the process, so that it still finishes its files.
 *
 * @param name What to call the stream in a message.
 * @example
 * const output = watchOutput(process.stdout, "standard output");
 */
export function watchOutput(
  output: { readonly fd: number; write(text: string): unknown },
  name: string,
): OutputWatch {
  // The public type names nothing of Node's, so that it compiles without Node's types.
  const stream = output as NodeJS.WriteStream & { fd: number };
  let failure: NodeJS.ErrnoException | undefined;
  stream.on("error", (error) => (failure ??= error));
  // Pipes and terminals are sockets. After an `fstatSync` of a pipe, Node stops following the symbolic links in the
  // paths of modules, and loads each several times.
  if (!Reflect.has(stream, "remoteAddress")) {
    // Node writes once to a file, and drops in silence what a nearly full disk does not take.
    stream._write = (chunk: Buffer, _, done) => {
      try {
        writeFileSync(stream.fd, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    };
  }
  let told: Error | undefined;
  return {
    async check() {
      if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
      await new Promise(setImmediate);
      if (!failure || failure.code === "EPIPE") return;
      const cause = failure.code === "ENOSPC" ? "the disk is full" : failure.message;
      throw (told ??= new Error(`Cannot write to ${name}: ${cause}. Make room, or send it elsewhere.`));
    },
    owns: (error) => error !== undefined && (error === failure || error === told),
  };
}
