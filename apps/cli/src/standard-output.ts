import { fstatSync, writeFileSync } from "node:fs";

let failure: NodeJS.ErrnoException | undefined;

/** Keeps a closed pipe or a full disk from ending the process, so that a command still finishes its files. */
export function guardOutput(): void {
  process.stdout.on("error", (error) => (failure ??= error));
  process.stderr.on("error", () => {});
  if (!fstatSync(1).isFile()) return;
  // Node writes once to a file, and drops in silence what a nearly full disk does not take.
  process.stdout._write = (chunk: Buffer, _, done) => {
    try {
      writeFileSync(1, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/** Throws if anything printed so far was lost. A reader such as `head` that has seen enough is no fault. */
export async function checkOutput(): Promise<void> {
  await new Promise((resolve) => process.stdout.write("", () => setImmediate(resolve)));
  if (!failure || failure.code === "EPIPE") return;
  const cause = failure.code === "ENOSPC" ? "the disk is full" : failure.message;
  const message = `Cannot write to standard output: ${cause}. Make room, or send it elsewhere.`;
  throw Object.assign(new Error(message), { code: failure.code });
}

/** Whether an error is that of standard output, which {@link checkOutput} reports at the end. */
export function isOutputFailure(error: unknown): boolean {
  return (
    failure !== undefined &&
    (error as NodeJS.ErrnoException | undefined)?.code === failure.code &&
    !(error as Error).cause
  );
}
