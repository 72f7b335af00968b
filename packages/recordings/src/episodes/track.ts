import {
  createDetector,
  createGridSampler,
  type DetectorOptions,
  type TimeGrid,
  type GridSampler,
  ON_GRID_STEPS,
} from "@drefc/stream";

const NONE: readonly number[] = [];
const DRIFT_STEPS = 0.05;

/** The part of a grid that an episode needs, in steps. */
export interface Span {
  readonly before: number;
  readonly toDecision: number;
  /** From the event to the last sample. Undefined ends the episode at its decision. */
  readonly after: number | undefined;
}

/** An event's samples on the grid, with the event found among them. It forgets what lies too far back. */
export class Track {
  /** Points of the grid. The event's are undefined until it is found. */
  eventIndex: number | undefined;
  decisionIndex: number | undefined;
  latestIndex: number = -Infinity;
  #samples: number[][] = [];
  #inputs: { index: number; values: readonly number[] }[] = [];
  #sampler!: GridSampler;
  #rowSeconds = NaN;

  /** Without a detector's options, the event is at the grid's origin. */
  constructor(
    readonly grid: TimeGrid,
    readonly span: Span,
    readonly detecting: DetectorOptions | undefined,
  ) {
    if (!detecting) [this.eventIndex, this.decisionIndex] = [0, span.toDecision];
    this.restart();
  }

  get firstIndex(): number {
    const held = this.latestIndex - this.#samples.length + 1;
    return Math.max(held, (this.eventIndex ?? -Infinity) - this.span.before);
  }

  /** Whether it has its last sample. */
  get complete(): boolean {
    const { eventIndex, decisionIndex = Infinity, span } = this;
    return this.latestIndex >= Math.max(decisionIndex, (eventIndex ?? 0) + (span.after ?? 0));
  }

  secondsAt(index: number): number {
    return Math.round(1e9 * (this.grid.originSeconds + index * this.grid.stepSeconds)) / 1e9;
  }

  /** Starts afresh, as after a long gap. */
  restart(): void {
    const detector = this.detecting && createDetector(this.detecting);
    this.#samples = [];
    this.#sampler = createGridSampler(this.grid, (index, values) => {
      if (this.complete) return;
      this.latestIndex = index;
      this.#samples.push(values);
      const event = this.eventIndex === undefined ? detector?.push(values[0]) : undefined;
      if (event) {
        this.eventIndex = index - event.stepsSinceOnset;
        // As on a live stream, nothing is decided before the row at which the event is detected.
        this.decisionIndex = Math.max(
          this.eventIndex + this.span.toDecision,
          Math.ceil(this.#position(this.#rowSeconds) - ON_GRID_STEPS),
        );
      }
      const waiting = index < (this.eventIndex ?? Infinity);
      if (waiting && this.#samples.length > 4 * this.span.before)
        this.#samples = this.#samples.slice(-2 * this.span.before);
    });
  }

  push(timeSeconds: number, values: ArrayLike<number>): void {
    // A simulator's clock drifts, so the switching instant that belongs on a point may fall just before it.
    if (timeSeconds === this.#rowSeconds) this.extendTo(timeSeconds + DRIFT_STEPS * this.grid.stepSeconds);
    this.#rowSeconds = timeSeconds;
    this.#sampler.push(timeSeconds, values);
  }

  extendTo(timeSeconds: number): void {
    this.#sampler.extendTo(timeSeconds);
  }

  /** Inputs are held, never filtered: a step has the values that are in force just before its middle. */
  holdInputs(timeSeconds: number, values: readonly number[]): void {
    const index = Math.floor(this.#position(timeSeconds) + 0.5 + ON_GRID_STEPS);
    if (this.#inputs.at(-1)?.index === index) this.#inputs.pop();
    this.#inputs.push({ index, values });
    if (this.#inputs.length > 1 && this.#inputs[1].index < this.firstIndex) this.#inputs.shift();
  }

  /** The samples from `firstIndex` on. */
  series(): { frequencyHz: number[]; voltagesPu: (readonly number[])[]; inputsMw: (readonly number[])[] } {
    const { firstIndex } = this;
    const samples = this.#samples.slice(firstIndex - this.latestIndex - 1);
    let held = 0;
    return {
      frequencyHz: samples.map((values) => values[0]),
      voltagesPu: samples.map((values) => (values.length > 1 ? values.slice(1) : NONE)),
      inputsMw: samples.map((_, at) => {
        while (this.#inputs[held + 1]?.index <= firstIndex + at) held++;
        return this.#inputs[held]?.values ?? NONE;
      }),
    };
  }

  #position(timeSeconds: number): number {
    return (timeSeconds - this.grid.originSeconds) / this.grid.stepSeconds;
  }
}
