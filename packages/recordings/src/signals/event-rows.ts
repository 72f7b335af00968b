import { type Fault, type Segment, TIME } from "./segment.js";

/** The rows of one event that wait to be handed on. */
export class EventRows {
  data: Float64Array;
  rows: number = 0;
  /** Rows so far, those handed on included. */
  total: number = 0;
  #faults: Fault[] = [];
  #faulty = new Set<number | undefined>();

  constructor(
    readonly id: string | undefined,
    readonly width: number,
    likelyRows: number,
  ) {
    this.data = new Float64Array(width * Math.max(1, likelyRows));
  }

  /** Makes room for a row, and gives its offset in `data`. */
  add(): number {
    const offset = this.rows++ * this.width;
    this.total++;
    if (offset >= this.data.length) {
      const larger = new Float64Array(2 * offset);
      larger.set(this.data);
      this.data = larger;
    }
    return offset;
  }

  /** Notes a fault of the latest row, if it is the first in its place. */
  blame(slot: number | undefined, message: () => string): void {
    if (this.#faulty.has(slot)) return;
    this.#faulty.add(slot);
    this.#faults.push({ row: this.rows - 1, slot, message: message() });
  }

  /** Hands the rows on. An event that is whole and runs from newest to oldest is turned around. */
  take(last: boolean): Segment & { readonly reversed: boolean } {
    const { id, rows, width } = this;
    const data = this.data.subarray(0, rows * width);
    const reversed = last && rows === this.total && runsBackward(data, width);
    let faults = this.#faults;
    if (reversed) {
      data.reverse();
      for (let at = 0; at < data.length; at += width) data.subarray(at, at + width).reverse();
      faults = faults.map((fault) => ({ ...fault, row: rows - 1 - fault.row })).reverse();
    }
    this.data = new Float64Array(width);
    this.rows = 0;
    this.#faults = [];
    this.#faulty.clear();
    return { id, rows, width, data, faults, last, reversed };
  }
}

function runsBackward(data: Float64Array, width: number): boolean {
  let falls = 0;
  for (let at = width + TIME; at < data.length; at += width) {
    if (data[at] > data[at - width]) return false;
    if (data[at] < data[at - width]) falls++;
  }
  return falls > 0;
}
