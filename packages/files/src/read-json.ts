import { InputError } from "./input-error.js";
import { findJsonFault } from "./json-fault.js";
import { readWholeFile } from "./read-whole.js";

const MOST_BYTES = 128 * 2 ** 20;

/** Reads a JSON file in UTF-8 or UTF-16, with or without a byte-order mark. A fault names its line and column. */
export async function readJsonFile(path: string): Promise<unknown> {
  const text = decode(await readWholeFile(path, MOST_BYTES), path);
  if (text.trim() === "") throw new InputError(`${path} is empty. It must hold a JSON document.`);
  const fault = findJsonFault(text);
  if (!fault) return JSON.parse(text);
  let [line, lineStart] = [1, 0];
  for (const { 0: end, index } of text.slice(0, fault.offset).matchAll(/\r\n?|\n/g))
    [line, lineStart] = [line + 1, index + end.length];
  throw new InputError(`${path}, line ${line}, column ${fault.offset - lineStart + 1}: ${fault.reason}`);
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
