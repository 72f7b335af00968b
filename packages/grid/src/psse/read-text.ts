import { InputError, readWholeFile } from "@drefc/files";

const MOST_BYTES = 256 * 2 ** 20;

/** A text file, with its name for messages. */
export interface TextFile {
  readonly path: string;
  readonly lines: readonly string[];
}

/** Reads UTF-8 or UTF-16. Other text is taken as Windows-1252, which can garble only names. */
export async function readTextFile(path: string): Promise<TextFile> {
  const bytes = await readWholeFile(path, MOST_BYTES);
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  let text: string;
  try {
    text = new TextDecoder(littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8", {
      fatal: true,
    }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  // Old programs end a file with Ctrl-Z, and some pad it with zeros.
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text[end - 1])) end--;
  if (text.lastIndexOf("\0", end - 1) >= 0 && end > 0) {
    throw new InputError(
      `${path} is not text. Save the case from PSS/E as raw data, and its dynamics as a DYR file.`,
    );
  }
  return { path, lines: text.slice(0, end).split(/\r*\n|\r/) };
}
