import { stripVTControlCharacters } from "node:util";
import { killTree, spawnTree } from "./process-tree.js";

const LONGEST_LINE = 2 ** 26;
const KEPT_ERROR_OUTPUT = 2000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const DRAIN_MS = 1000;

/** A child process that answers each line with one line. */
export interface LineProcess {
  /** Sends a line and gives the answer. A rejection's message completes the sentence "The process …". */
  ask(line: string, timeLimitSeconds: number): Promise<string>;
  /** Closes its input, kills whatever is left after `graceMs`, and gives the end of its error output. */
  stop(graceMs: number): Promise<string>;
}

/** Starts a shell command as a {@link LineProcess}. */
export function startLineProcess(command: string): LineProcess {
  const child = spawnTree(command);
  let waiting: { resolve(line: string): void; reject(error: Error): void } | undefined;
  let fault: Error | undefined;
  let partial = "";
  let errorOutput = "";
  let stopped: Promise<string> | undefined;

  const fail = (what: string): void => {
    fault ??= new Error(what);
    waiting?.reject(fault);
    waiting = undefined;
  };
  const exited = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(`could not start (${error.message})`));
    child.on("exit", (code, signal) =>
      resolve(signal ? `was ended by ${signal}` : `exited with code ${code}`),
    );
  });
  const drained = Promise.all(
    [child.stdout, child.stderr].map((stream) => new Promise((resolve) => stream.on("close", resolve))),
  );
  const stop = async (graceMs: number): Promise<string> => {
    child.stdin.end();
    await within(exited, graceMs);
    killTree(child);
    await within(Promise.all([exited, drained]), DRAIN_MS);
    for (const stream of child.stdio) stream?.destroy();
    child.unref();
    return printable(errorOutput).trim();
  };
  void exited.then(async (how) => {
    await (stopped ??= stop(0));
    fail(how);
  });

  // A write to a process that has died fails, but its exit tells more.
  for (const stream of child.stdio) stream?.on("error", () => undefined);
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    errorOutput = (errorOutput + text).slice(-KEPT_ERROR_OUTPUT);
  });
  // Split by hand, because readline puts no bound on the length of a line.
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    if (fault) return;
    const lines = text.split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? "";
    if (partial.length > LONGEST_LINE)
      fail(`printed more than ${LONGEST_LINE} characters without a line break`);
    for (const line of lines.map((each) => each.trim()).filter(Boolean)) {
      if (!waiting) return fail(`printed a line that nothing asked for: ${excerpt(line)}`);
      waiting.resolve(line);
      waiting = undefined;
    }
  });

  return {
    async ask(line, timeLimitSeconds) {
      if (fault) throw fault;
      const timer = setTimeout(
        () =>
          fail(`gave no ${partial ? "whole line" : "reply"} within the time limit of ${timeLimitSeconds} s`),
        Math.min(1000 * timeLimitSeconds, LONGEST_TIMER_MS),
      );
      try {
        return await new Promise<string>((resolve, reject) => {
          waiting = { resolve, reject };
          child.stdin.write(`${line}\n`);
        });
      } finally {
        clearTimeout(timer);
      }
    },
    stop: (graceMs) => (stopped ??= stop(graceMs)),
  };
}

/** The start of a line, fit to be quoted in a message. */
export function excerpt(line: string): string {
  return `"${printable(line.slice(0, 200))}${line.length > 200 ? "…" : ""}"`;
}

/** Text without colours, or the other control codes that would garble a terminal. */
export function printable(text: string): string {
  return stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]/gu, "");
}

async function within(event: Promise<unknown>, ms: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([event, new Promise((resolve) => (timer = setTimeout(resolve, ms)))]);
  clearTimeout(timer);
}
