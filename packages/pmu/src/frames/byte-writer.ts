import { InputError } from "@drefc/files";

/** Writes the big-endian fields of a frame in order, and refuses a value that its field cannot hold. */
export class ByteWriter {
  readonly #bytes: number[] = [];
  readonly #float = new DataView(new ArrayBuffer(4));

  unsigned(size: number, value: number, field: string): void {
    this.#integer(size, checkInteger(value, 0, 256 ** size - 1, field));
  }

  signed(size: number, value: number, field: string): void {
    this.#integer(size, checkInteger(value, -(256 ** size) / 2, 256 ** size / 2 - 1, field));
  }

  float32(value: number): void {
    this.#float.setFloat32(0, value);
    this.#integer(4, this.#float.getUint32(0));
  }

  bytes(bytes: Iterable<number>): void {
    for (const byte of bytes) this.#bytes.push(byte);
  }

  finish(): Uint8Array {
    return Uint8Array.from(this.#bytes);
  }

  #integer(size: number, value: number): void {
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8) this.#bytes.push((value >> shift) & 0xff);
  }
}

/** The value, if it is a whole number in the range. */
export function checkInteger(value: number, least: number, most: number, field: string): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${field} is ${value}. Give a whole number from ${least} to ${most}.`);
}
