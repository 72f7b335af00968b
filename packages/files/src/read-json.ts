import { InputError } from "./input-error.js";
import { findJsonFault } from "./json-fault.js";
import { readTextFile } from "./read-text.js";

const MOST_BYTES = 128 * 2 ** 20;

/** Reads a JSON file in UTF-8 or UTF-16, with or without a byte-order mark. A fault names its line and column. */
export async function readJsonFile(path: string): Promise<unknown> {
  const text = await readTextFile(path, MOST_BYTES);
  if (text.trim() === "") throw new InputError(`${path} is empty. It must hold a JSON document.`);
  const fault = findJsonFault(text);
  if (!fault) return JSON.parse(text);
  let [line, lineStart] = [1, 0];
  for (const { 0: end, index } of text.slice(0, fault.offset).matchAll(/\r\n?|\n/g))
    [line, lineStart] = [line + 1, index + end.length];
  throw new InputError(`${path}, line ${line}, column ${fault.offset - lineStart + 1}: ${fault.reason}`);
}
