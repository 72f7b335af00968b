import { isAscii } from "node:buffer";
import { TextDecoder } from "node:util";
import { InputError } from "@drefc/files";
import type { Remarks } from "../remarks.js";

/**
 * A function that decodes a file chunk by chunk. A byte-order mark settles the encoding; else `encoding`
 * does; else the first chunk that is not plain ASCII.
 */
export function createDecoder(
  path: string,
  encoding: string | undefined,
  remarks: Remarks,
): (chunk: Buffer) => string {
  let decoder: TextDecoder | undefined;
  let started = false;
  return (chunk) => {
    if (!started) {
      started = true;
      const label = markedEncoding(chunk) ?? encoding;
      if (!label?.startsWith("utf-16")) refuseBinary(chunk, path);
      if (label !== undefined) decoder = decoderFor(label);
    }
    if (!decoder && isAscii(chunk)) return chunk.toString("latin1");
    if (!decoder) {
      decoder = new TextDecoder(guessEncoding(chunk));
      if (decoder.encoding !== "utf-8") {
        const text = `${path} is not UTF-8, and was read as ${decoder.encoding}. If names look wrong, set format.encoding.`;
        remarks.note("encoding", text);
      }
    }
    return decoder.decode(chunk, { stream: true });
  };
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch {
    throw new InputError(
      `format.encoding: "${label}" is not a known encoding. Give one such as utf-8, utf-16le, windows-1252 or gb18030.`,
    );
  }
}

function markedEncoding(chunk: Buffer): string | undefined {
  const mark = chunk.toString("hex", 0, 3);
  if (mark === "efbbbf") return "utf-8";
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero half of each digit.
  const start = chunk.subarray(0, 2000);
  const zeros = [0, 0];
  start.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= start.length / 4 || Math.min(...zeros) > start.length / 50) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function refuseBinary(chunk: Buffer, path: string): void {
  if (!chunk.subarray(0, 64).includes(0)) return;
  throw new InputError(
    `${path} is not text. Give a CSV or text table, an .xlsx workbook, a COMTRADE .cfg or .cff, a PSCAD .inf, a PSS/E .out or .outx, or a MATLAB .mat.`,
  );
}

function guessEncoding(chunk: Buffer): string {
  // A stray byte does not undo UTF-8, whose sequences hardly ever occur by chance.
  const asUtf8 = new TextDecoder().decode(chunk, { stream: true });
  const count = (pattern: RegExp): number => asUtf8.match(pattern)?.length ?? 0;
  if (3 * count(/\ufffd/g) <= count(/[\x80-\ufffc]/g)) return "utf-8";
  // Chinese comes as runs of byte pairs, Russian as runs of the top 32 bytes, and accents singly inside words.
  let pairedBytes = 0;
  let otherBytes = 0;
  let lowerCyrillicBytes = 0;
  let oddRunBytes = 0;
  let nonLetterBytes = 0;
  for (const [, before, run, after] of chunk.toString("latin1").matchAll(/([a-z]?)([\x80-\xff]+)([a-z]?)/g)) {
    if (run.length > 3 || (run.length === 2 && !(before && after))) pairedBytes += run.length;
    else otherBytes += run.length;
    if (run.length > 2) lowerCyrillicBytes += run.replace(/[^\xe0-\xff]/g, "").length;
    if (run.length > 2 && run.length % 2 === 1) oddRunBytes += run.length;
    nonLetterBytes += run.replace(/[\xc0-\xff]/g, "").length;
  }
  const all = pairedBytes + otherBytes;
  // Russian capitals lie among the bytes of Chinese, but their words may have an odd length.
  const capitals = oddRunBytes > 0.1 * all && nonLetterBytes < 0.05 * all;
  if (lowerCyrillicBytes > 0.7 * all || capitals) return "windows-1251";
  return pairedBytes > otherBytes && isValid(chunk, "gb18030") ? "gb18030" : "windows-1252";
}

function isValid(chunk: Buffer, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(chunk, { stream: true });
    return true;
  } catch {
    return false;
  }
}
