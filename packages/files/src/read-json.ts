import { readFile } from "node:fs/promises";
import { explainFileError } from "./file-error.js";
import { InputError } from "./input-error.js";

/** Reads a JSON file in UTF-8 or UTF-16, with or without a byte-order mark. A syntax error names its line. */
export async function readJsonFile(path: string): Promise<unknown> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw explainFileError(error, "read", path);
  });
  const text = decode(bytes, path);
  if (text.trim() === "") throw new InputError(`${path} is empty. It must hold a JSON document.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, " ");
    const position = /at position (\d+)/.exec(reason);
    const line = position ? `, line ${text.slice(0, Number(position[1])).split(/\r\n?|\n/).length}` : "";
    throw new InputError(
      `${path}${line}: not valid JSON (${reason}). JSON allows no comments, trailing commas or single quotes.`,
    );
  }
}

function decode(bytes: Uint8Array, path: string): string {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const encoding = littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`${path} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  }
}
