import { printWarnings } from "../output.js";

const SHOWN_OF_EACH_KIND = 5;

/** Warnings about a stream, thinned so that a broken feed cannot flood the log. */
export interface NoticeLog {
  /** Prints the first few of each kind, and after those the 10th, the 100th and so on. */
  add(notice: { readonly kind: string; readonly message: string }, line?: number): void;
  /** Prints how many there were of each kind, if any went unprinted. */
  close(): void;
}

/** A log that writes to standard error. */
export function createNoticeLog(): NoticeLog {
  const counts = new Map<string, number>();
  return {
    add({ kind, message }, line) {
      const text = line === undefined ? message : `line ${line}: ${message}`;
      const count = (counts.get(kind) ?? 0) + 1;
      counts.set(kind, count);
      if (count <= SHOWN_OF_EACH_KIND) printWarnings([text]);
      else if (Number.isInteger(Math.log10(count))) printWarnings([`${text} (${count} like this)`]);
    },
    close() {
      if ([...counts.values()].every((count) => count <= SHOWN_OF_EACH_KIND)) return;
      printWarnings([`In all: ${[...counts].map(([kind, count]) => `${count} ${kind}`).join(", ")}.`]);
    },
  };
}
