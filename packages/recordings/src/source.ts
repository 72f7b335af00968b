import type { Channel } from "./columns/channel.js";
import type { Cell, DecimalMark } from "./text/number.js";

/** One row of a file. */
export interface Row {
  readonly cells: readonly Cell[];
  readonly line: number;
  /** Why its cells cannot be matched to the columns. */
  readonly fault?: string;
}

/** An open file of any form, as channels and a stream of rows. A new form needs only to give one of these. */
export interface Source {
  readonly path: string;
  /** The form, in words. */
  readonly form: string;
  /** What a row's `line` counts. */
  readonly rowName: "line" | "row" | "sample";
  readonly channels: readonly Channel[];
  readonly decimal: DecimalMark;
  /** The first rows, to tell what the columns hold. */
  readonly head: readonly Row[];
  /** Every row, the head included. It can be read once. */
  readonly batches: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
  /** Set where the form itself puts seconds in the first column. `epochSeconds` dates their zero. */
  readonly ownTime?: { readonly epochSeconds?: number; readonly triggerSeconds?: number };
  readonly nominalHz?: number;
  /** Why a line that looks like a header was not taken for one. */
  readonly headerWarning?: string;
  close(): Promise<unknown>;
}

/** A place in a file, for messages: `train.csv, line 7, column 3 ("f")`. */
export function placeIn(source: Source, line?: number, channel?: Channel): string {
  const row = line === undefined ? "" : `, ${source.rowName} ${line}`;
  return `${source.path}${row}${channel ? `, ${channel.label}` : ""}`;
}

/** Looks at the first batch of a stream that has rows, and gives the whole stream back. */
export async function peek(
  stream: AsyncGenerator<readonly Row[]>,
): Promise<Pick<Source, "head" | "batches" | "close">> {
  let first = await stream.next();
  while (!first.done && first.value.length === 0) first = await stream.next();
  const head: readonly Row[] = first.done ? [] : first.value;
  async function* batches(): AsyncGenerator<readonly Row[]> {
    yield head;
    yield* stream;
  }
  return { head, batches: batches(), close: () => stream.return(undefined) };
}
