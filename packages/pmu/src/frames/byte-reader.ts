const UTF8 = new TextDecoder("utf-8", { fatal: true });
const LATIN1 = new TextDecoder("latin1");

/** A frame whose checksum is right but whose content is not. */
export class MalformedFrame extends Error {}

/** Reads the big-endian fields of a frame in order. */
export class ByteReader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get left(): number {
    return this.#bytes.length - this.#at;
  }

  uint8(): number {
    return this.#view.getUint8(this.#pass(1));
  }

  uint16(): number {
    return this.#view.getUint16(this.#pass(2));
  }

  int16(): number {
    return this.#view.getInt16(this.#pass(2));
  }

  uint32(): number {
    return this.#view.getUint32(this.#pass(4));
  }

  int32(): number {
    return this.#view.getInt32(this.#pass(4));
  }

  float32(): number {
    return this.#view.getFloat32(this.#pass(4));
  }

  bytes(count: number): Uint8Array {
    return this.#bytes.subarray(this.#pass(count), this.#at);
  }

  /** Text in UTF-8, or in the Western code page that older devices use. */
  text(count: number): string {
    const bytes = this.bytes(count);
    try {
      return UTF8.decode(bytes);
    } catch {
      return LATIN1.decode(bytes);
    }
  }

  #pass(count: number): number {
    if (count > this.left) throw new MalformedFrame("it ends before its last field");
    this.#at += count;
    return this.#at - count;
  }
}
