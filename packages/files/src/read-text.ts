import { InputError } from "./input-error.js";
import { readWholeFile } from "./read-whole.js";

/**
 * Reads a small text file in UTF-8 or UTF-16, with or without a byte-order mark.
 *
 * @param otherwise The encoding of a file that is neither, such as `windows-1252`. Without it, that file is refused.
 */
export async function readTextFile(path: string, mostBytes: number, otherwise?: string): Promise<string> {
  const bytes = await readWholeFile(path, mostBytes);
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const encoding = littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (otherwise) return new TextDecoder(otherwise).decode(bytes);
    throw new InputError(`${path} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  }
}
