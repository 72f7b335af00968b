/** The times between an event's readings, and what follows from them about gaps. */
export class Pace {
  /** The time of the latest reading. */
  latestSeconds: number = NaN;
  #recent: number[] = [];

  constructor(
    readonly stepSeconds: number,
    readonly givenMaxGapSeconds: number | undefined,
  ) {}

  get maxGapSeconds(): number {
    return this.givenMaxGapSeconds ?? defaultMaxGapSeconds(this.stepSeconds);
  }

  /**
   * Takes the time of the next reading, and judges the time since the last.
   *
   * @param settling Whether a solver may by now be lengthening its steps, each a few times the last.
   */
  next(timeSeconds: number, settling: boolean): "usual" | "short gap" | "long gap" {
    const interval = timeSeconds - this.latestSeconds;
    this.latestSeconds = timeSeconds;
    if (!(interval > 0)) return "usual";
    const recent = this.#recent;
    if (recent.push(interval) > 8) recent.shift();
    if (interval <= 1.5 * this.stepSeconds) return "usual";
    const grown =
      settling &&
      this.givenMaxGapSeconds === undefined &&
      interval <= 4 * Math.min(...recent.slice(-3, -1), this.stepSeconds * 100);
    return interval <= this.maxGapSeconds * (1 + 1e-6) || grown ? "short gap" : "long gap";
  }

  /** Whether the readings so far reach a moment: the next was not yet due then, or they are within half a step. */
  reaches(timeSeconds: number): boolean {
    const age = timeSeconds - this.latestSeconds;
    const [shortest, longest] = [Math.min(...this.#recent), Math.max(...this.#recent)];
    const due = Math.min(2 * longest - shortest, 1.25 * longest, 1.5 * shortest, this.maxGapSeconds);
    return age < 0.5 * this.stepSeconds || age < 0.999 * due;
  }
}

/** The longest gap that is bridged unless the user says otherwise. */
export function defaultMaxGapSeconds(stepSeconds: number): number {
  return Math.max(0.5, 4 * stepSeconds);
}
