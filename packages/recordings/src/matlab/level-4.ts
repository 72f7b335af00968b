import { checkColumnCount } from "../columns/channel.js";
import { bytesIn, damaged, numbersIn, type NumberType, type Variable } from "./variable.js";

const TYPES: readonly NumberType[] = ["Float64", "Float32", "Int32", "Int16", "Uint16", "Uint8"];
const HEADER_BYTES = 20;

/** The variables of a MAT-file of level 4: matrices one after another, each with five integers and a name before it. */
export function parseLevel4(bytes: Buffer, path: string): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (let at = 0, count = 1; at < bytes.length; count++) {
    checkColumnCount(count, path);
    if (at + HEADER_BYTES > bytes.length) throw damaged(path);
    // The digits of the first integer are the byte order, 0, the type of the numbers and the kind of matrix.
    const littleEndian = bytes.readUInt32LE(at) < 1000 && bytes.readUInt32LE(at + 16) < 2 ** 16;
    const header = numbersIn(bytes.subarray(at, at + HEADER_BYTES), "Uint32", littleEndian);
    const [code, rows, columns, complex, nameBytes] = [0, 1, 2, 3, 4].map(header.at);
    const type = TYPES[Math.floor((code % 1000) / 10)];
    if (!type || code >= 2000 || code % 10 > 2 || complex > 1 || nameBytes === 0) throw damaged(path);
    const start = at + HEADER_BYTES + nameBytes;
    const name = bytes.toString("latin1", at + HEADER_BYTES, Math.min(start, at + 500)).split("\0")[0];
    at = start + rows * columns * bytesIn(type) * (1 + complex);
    if (at > bytes.length) throw damaged(path);
    const values = numbersIn(bytes.subarray(start, at), type, littleEndian);
    const kind = code % 10 === 1 ? "text" : "numbers";
    variables.set(
      name,
      complex || code % 10 === 2
        ? { kind: "other", name: complex ? "complex" : "sparse" }
        : { kind, sizes: [rows, columns], values },
    );
  }
  return variables;
}
