import { constants, inflateSync } from "node:zlib";
import { InputError } from "@drefc/files";
import { formatCount, LIMITS } from "../limits.js";
import { damaged, type Numbers, numbersIn, type NumberType, type Variable } from "./variable.js";

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];
const TYPES: Readonly<Record<number, NumberType>> = {
  ...{ 1: "Int8", 2: "Uint8", 3: "Int16", 4: "Uint16", 5: "Int32", 6: "Uint32", 7: "Float32", 9: "Float64" },
  ...{ 12: "BigInt64", 13: "BigUint64", 17: "Uint16", 18: "Uint32" },
};
const CLASS = {
  cell: 1,
  struct: 2,
  object: 3,
  text: 4,
  sparse: 5,
  firstNumeric: 6,
  lastNumeric: 15,
  opaque: 17,
};
const COMPLEX_FLAG = 0x800;
const MOST_DEPTH = 32;

/** A type and the bytes that it tags. */
interface Element {
  readonly type: number;
  readonly bytes: Buffer;
}

/** The variables of a MAT-file of level 5, which `save` writes with -v6, and compressed with -v7. */
export function parseLevel5(file: Buffer, path: string): Map<string, Variable> {
  const littleEndian = file.toString("latin1", HEADER_BYTES - 2, HEADER_BYTES) === "IM";
  let unpackedBytes = 0;
  let arrays = 0;

  function* elementsOf(bytes: Buffer): Generator<Element, undefined> {
    const word = (at: number): number => (littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
    for (let at = 0; at < bytes.length;) {
      if (at + 8 > bytes.length) throw damaged(path);
      // Up to four bytes are packed into the tag.
      const small = word(at) >>> 16;
      const type = word(at) & 0xffff;
      const [start, size] = small ? [at + 4, small] : [at + 8, word(at + 4)];
      if (small > 4 || start + size > bytes.length || type === 0) throw damaged(path);
      yield { type, bytes: bytes.subarray(start, start + size) };
      at = small ? at + 8 : start + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
    }
  }

  function numbersOf({ type, bytes }: Element): Numbers {
    if (type in TYPES) return numbersIn(bytes, TYPES[type], littleEndian);
    if (type === UTF8)
      return numbersIn(Buffer.from(bytes.toString("utf8", 0, LIMITS.headerBytes), "utf16le"), "Uint16", true);
    throw damaged(path);
  }

  function parseArray({ type, bytes }: Element, depth: number): [name: string, Variable] {
    if (type !== MATRIX) throw damaged(path);
    if (depth > MOST_DEPTH || ++arrays > LIMITS.matlabArrays) {
      throw new InputError(
        `${path} has more than the limit of ${formatCount(LIMITS.matlabArrays)} arrays, or of ${MOST_DEPTH} inside each other. Save only the time and the signals.`,
      );
    }
    if (bytes.length === 0) return ["", { kind: "cell", elements: [] }];
    const parts = elementsOf(bytes);
    const next = (): Element => {
      const { value } = parts.next();
      if (value) return value;
      throw damaged(path);
    };
    const nextText = (): string => next().bytes.toString("utf8", 0, 500);
    const nextList = (): number[] => {
      const { length, at } = numbersOf(next());
      return Array.from({ length: Math.min(length, 64) }, (_, index) => at(index));
    };
    const children = (): Variable[] => Array.from(parts, (part) => parseArray(part, depth + 1)[1]);
    const [flags] = nextList();
    const kind = flags & 0xff;
    // An object has its name, the name of its type system and that of its class.
    if (kind === CLASS.opaque) return [nextText(), { kind: "other", name: [nextText(), nextText()][1] }];
    const sizes = nextList();
    const name = nextText();
    if (kind === CLASS.cell) return [name, { kind: "cell", elements: children() }];
    if (kind === CLASS.object) return [name, { kind: "other", name: nextText() }];
    if (kind === CLASS.struct) {
      const [fieldBytes] = nextList();
      const names = next().bytes;
      const values = children();
      const count = names.length / fieldBytes || 0;
      if (!Number.isInteger(count) || count < 0 || values.length % Math.max(1, count)) throw damaged(path);
      const elements: Map<string, Variable>[] = [];
      values.forEach((value, at) => {
        if (at % count === 0) elements.push(new Map());
        const from = (at % count) * fieldBytes;
        elements
          .at(-1)
          ?.set(names.toString("utf8", from, from + Math.min(fieldBytes, 500)).split("\0")[0], value);
      });
      return [name, { kind: "struct", elements }];
    }
    if (kind !== CLASS.text && (kind < CLASS.firstNumeric || kind > CLASS.lastNumeric))
      return [name, { kind: "other", name: kind === CLASS.sparse ? "sparse" : "function" }];
    if (flags & COMPLEX_FLAG) return [name, { kind: "other", name: "complex" }];
    const values = numbersOf(next());
    const fits =
      sizes.length >= 2 &&
      sizes.every((size) => Number.isInteger(size) && size >= 0) &&
      sizes.reduce((a, b) => a * b) === values.length;
    if (fits) return [name, { kind: kind === CLASS.text ? "text" : "numbers", sizes, values }];
    // Writers differ in how they count the characters of a text, and no signal depends on one.
    if (kind === CLASS.text) return [name, { kind: "cell", elements: [] }];
    throw damaged(path);
  }

  function inflate(bytes: Buffer): Buffer {
    const tooLarge = new InputError(
      `${path} unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MiB. Save only the signals that you need, or write them as CSV.`,
    );
    try {
      // The tag at the start gives the size, so nothing large is unpacked only to be refused.
      const tag = inflateSync(bytes.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH });
      const size = 8 + (littleEndian ? tag.readUInt32LE(4) : tag.readUInt32BE(4));
      if ((unpackedBytes += size) <= LIMITS.unpackedBytes)
        return inflateSync(bytes, { maxOutputLength: size + 8, chunkSize: size + 64 });
    } catch {
      throw damaged(path);
    }
    throw tooLarge;
  }

  if (file.length < HEADER_BYTES) throw damaged(path);
  const variables = new Map<string, Variable>();
  for (const element of elementsOf(file.subarray(HEADER_BYTES))) {
    for (const array of element.type === COMPRESSED ? elementsOf(inflate(element.bytes)) : [element])
      variables.set(...parseArray(array, 0));
  }
  // The one with no name holds the inner state of objects.
  variables.delete("");
  return variables;
}
