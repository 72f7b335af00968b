/** The latest points of a uniform series. Each step makes new lists, so those given out never change. */
export class SlidingWindow {
  /** Oldest first, and empty until the first point. */
  frequencyHz: readonly number[] = [];
  voltagesPu: readonly (readonly number[])[] = [];
  readonly #length: number;
  readonly #lastGoodPu: number[];

  constructor(length: number, voltageCount: number) {
    this.#length = length;
    this.#lastGoodPu = new Array<number>(voltageCount).fill(NaN);
  }

  /** Takes a frequency and its voltages. An empty window is padded with them. */
  slide(values: readonly number[]): void {
    this.frequencyHz = slide(this.frequencyHz, values[0], this.#length);
    this.voltagesPu = slide(this.voltagesPu, values.slice(1), this.#length);
  }

  clear(): void {
    this.frequencyHz = [];
    this.voltagesPu = [];
  }

  /** Fills each missing voltage with its last good reading, or with 1 pu until it has one. */
  holdVoltages(values: readonly number[]): { readonly values: readonly number[]; readonly missing: number } {
    const lastGoodPu = this.#lastGoodPu;
    let missing = 0;
    for (let channel = 0; channel < lastGoodPu.length; channel++) {
      const reading = values[channel + 1];
      if (Number.isNaN(reading)) {
        missing++;
        continue;
      }
      // A channel's first reading replaces its stand-in, which would otherwise look like a step.
      if (Number.isNaN(lastGoodPu[channel]))
        this.voltagesPu = this.voltagesPu.map((row) => row.with(channel, reading));
      lastGoodPu[channel] = reading;
    }
    if (missing === 0) return { values, missing };
    return { values: [values[0], ...lastGoodPu.map((pu) => (Number.isNaN(pu) ? 1 : pu))], missing };
  }
}

function slide<Value>(window: readonly Value[], latest: Value, length: number): Value[] {
  if (window.length === 0) return Array.from({ length }, () => latest);
  const next = window.slice();
  for (let index = 1; index < length; index++) next[index - 1] = next[index];
  next[length - 1] = latest;
  return next;
}
