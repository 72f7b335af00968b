import type { Inspection } from "./inspection.js";

const MOST_SPANS = 256;

/** The range of a signal in each of at most 256 equal spans of time. The spans double as the signal goes on. */
export class Trace {
  #lows: number[] = [];
  #highs: number[] = [];

  constructor(
    readonly fromSeconds: number,
    private spanSeconds: number,
  ) {}

  add(timeSeconds: number, value: number): void {
    let at: number;
    while ((at = Math.floor((timeSeconds - this.fromSeconds) / this.spanSeconds + 0.01)) >= MOST_SPANS) {
      this.#lows = inPairs(this.#lows, Math.min, Infinity);
      this.#highs = inPairs(this.#highs, Math.max, -Infinity);
      this.spanSeconds *= 2;
    }
    while (this.#lows.length <= at) {
      this.#lows.push(Infinity);
      this.#highs.push(-Infinity);
    }
    if (value < this.#lows[at]) this.#lows[at] = value;
    if (value > this.#highs[at]) this.#highs[at] = value;
  }

  summary(): NonNullable<Inspection["trace"]> {
    const ranges = this.#lows.map((low, at) => (low === Infinity ? null : ([low, this.#highs[at]] as const)));
    return { fromSeconds: this.fromSeconds, spanSeconds: this.spanSeconds, ranges };
  }
}

function inPairs(values: readonly number[], pick: (a: number, b: number) => number, empty: number): number[] {
  return Array.from({ length: Math.ceil(values.length / 2) }, (_, at) =>
    pick(values[2 * at], values[2 * at + 1] ?? empty),
  );
}
