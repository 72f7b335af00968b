import { InputError } from "@drefc/files";
import { formatCount, LIMITS } from "../limits.js";
import type { Remarks } from "../remarks.js";
import { createDecoder } from "./decode.js";

/** A line of text and its number from 1. */
export interface Line {
  readonly text: string;
  readonly line: number;
}

/** The end-of-file mark of DOS, the padding of a cut-off file, and the marks of files joined end to end. */
// eslint-disable-next-line no-control-regex
const STRAY = /[\x00\x1a\ufeff]/g;

/** Decodes bytes into batches of lines, whatever ends them. */
export async function* readLines(
  bytes: AsyncIterable<Buffer> | Iterable<Buffer>,
  path: string,
  encoding: string | undefined,
  remarks: Remarks,
): AsyncGenerator<Line[]> {
  const decode = createDecoder(path, encoding, remarks);
  let rest = "";
  let line = 1;
  let afterReturn = false;
  for await (const chunk of bytes) {
    let text = decode(chunk).replace(STRAY, "");
    if (text === "") continue;
    if (afterReturn && text.startsWith("\n")) text = text.slice(1);
    afterReturn = text.endsWith("\r");
    const texts = text.includes("\r") ? text.split(/\r\r?\n|\r|\n/) : text.split("\n");
    texts[0] = rest + texts[0];
    rest = texts.pop() as string;
    if (rest.length > LIMITS.lineCharacters) {
      throw new InputError(
        `${path}, line ${line + texts.length}: longer than the limit of ${formatCount(LIMITS.lineCharacters)} characters. Export fewer channels, one row a line.`,
      );
    }
    if (texts.length > 0) yield texts.map((text) => ({ text, line: line++ }));
  }
  if (rest !== "") yield [{ text: rest, line }];
}

/** The lines of a file that is already in memory. */
export async function linesOf(
  bytes: Buffer,
  path: string,
  encoding: string | undefined,
  remarks: Remarks,
): Promise<Line[]> {
  const batches: Line[][] = [];
  for await (const batch of readLines([bytes], path, encoding, remarks)) batches.push(batch);
  return batches.flat();
}
