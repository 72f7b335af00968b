import { Course, isBetween, SLOPE_SECONDS } from "./course.js";

/** A time between samples above this many usual ones means that some were lost. */
export const LOSS_INTERVALS = 1.5;
/** How many intervals the usual one is the median of. */
const INTERVALS = 9;
/** How much wider the bounds are for a sample whose time went back. */
const BACKWARD_WIDENING = 1.5;
/** An event this young is still moving, even if a swing holds it level for a moment. */
const YOUNG_SECONDS = 1.5;

/** A sample as one list: the frequency, and then the voltages. */
export interface Reading {
  readonly timeSeconds: number;
  readonly values: readonly number[];
}

/** The samples believed so far, and what they say of the next. */
export class Track {
  readonly courses: readonly Course[];
  readonly frequency: Course;
  latestSeconds: number = NaN;
  /** The usual time between samples. */
  interval: number;
  readonly #intervals: number[] = [];
  readonly #jumpHz: number;
  readonly #normalHz: number;
  /** How long the frequency has been under normal. */
  #lowSeconds = 0;

  constructor({
    voltageCount,
    stepSeconds,
    jumpHz,
    normalHz,
  }: Record<"voltageCount" | "stepSeconds" | "jumpHz" | "normalHz", number>) {
    this.frequency = new Course("Hz");
    this.courses = [this.frequency, ...Array.from({ length: voltageCount }, () => new Course("pu"))];
    this.interval = stepSeconds;
    this.#jumpHz = jumpHz;
    this.#normalHz = normalHz;
  }

  /** Takes a sample that came this long after the latest, whatever its stamp says. */
  follow({ timeSeconds, values }: Reading, seconds: number): void {
    const regular = seconds <= LOSS_INTERVALS * this.interval;
    // A sample that comes very soon after another says little of the slope.
    const span = Math.max(seconds, this.#intervals.length > 0 ? this.interval / 2 : 0);
    for (let k = 0; k < values.length; k++) this.courses[k].follow(values[k], span, regular);
    this.latestSeconds = timeSeconds;
    this.#lowSeconds = values[0] < this.#normalHz ? this.#lowSeconds + seconds : 0;
    if (this.#intervals.push(seconds) > INTERVALS) this.#intervals.shift();
    if (Math.abs(seconds - this.interval) < 1e-6 * seconds) return;
    this.interval = this.#intervals.toSorted((a, b) => a - b)[(this.#intervals.length - 1) >> 1];
  }

  /** Starts again at a sample, heading for the next if that is known. */
  restart(first: Reading, next: Reading = first): void {
    const seconds = next.timeSeconds - first.timeSeconds;
    this.courses.forEach((course, k) =>
      course.restart(first.values[k], (next.values[k] - first.values[k]) / seconds),
    );
    this.latestSeconds = first.timeSeconds;
  }

  /** Whether every value is where it was expected, with the bounds this many times as wide. */
  fits({ values }: Reading, seconds: number, widening: number = 1): boolean {
    for (let k = 0; k < values.length; k++) if (this.strays(k, values[k], seconds, widening)) return false;
    return true;
  }

  /** Whether at most one of several channels has moved. A real disturbance moves more. */
  movesAlone({ values }: Reading, seconds: number): boolean {
    let [known, stirred] = [0, 0];
    for (let k = 0; k < values.length; k++) {
      if (!Number.isNaN(values[k])) known++;
      if (this.strays(k, values[k], seconds, 0.3)) stirred++;
    }
    return known > 2 && stirred < 2;
  }

  /** Whether a fall has gone on through a hole and slowed, as falls do. Such a reading cannot add to any action. */
  slowsThrough({ values }: Reading, seconds: number): boolean {
    const { value, steadySlope } = this.frequency;
    const share = (values[0] - value) / (steadySlope * seconds);
    const steady = values.every((pu, k) => k === 0 || !this.strays(k, pu, seconds, 2));
    return steadySlope < 0 && !this.isCalm() && share > 0.4 && share <= 1 && steady;
  }

  /** Whether the frequency stood still up to a sample, and is still there. */
  isLevel({ values }: Reading): boolean {
    const { value, tolerance } = this.frequency;
    return this.isCalm() && Math.abs(values[0] - value) <= tolerance;
  }

  /** Whether the frequency clearly fits the first of two times better than the second. */
  prefers({ values }: Reading, seconds: number, otherSeconds: number): boolean {
    const { frequency } = this;
    const slope = frequency.jumped ? frequency.slope : frequency.steadySlope;
    const miss = (time: number): number => Math.abs(values[0] - frequency.value - slope * time);
    return !this.isCalm() && miss(seconds) + frequency.tolerance / 2 < miss(otherSeconds);
  }

  /** Whether two samples go on from the latest as if no time had been lost before them. */
  isContinuedBy(first: Reading, next: Reading): boolean {
    const { frequency, interval } = this;
    const jump = first.values[0] - frequency.value;
    const after = ((next.values[0] - first.values[0]) * interval) / (next.timeSeconds - first.timeSeconds);
    const between = isBetween(jump, frequency.slope * interval, after, frequency.tolerance);
    // Time cannot have been lost across a step back, so that needs less proof.
    if (first.timeSeconds <= this.latestSeconds && this.fits(first, interval, BACKWARD_WIDENING)) return true;
    if (
      frequency.jumped &&
      frequency.slope < 0 &&
      after < 0 &&
      isBetween(jump, after, -frequency.slope * interval, 0)
    )
      return true;
    // A frequency that is being held level in an event looks the same after a gap, and its controller must know of one.
    if (this.isCalm() && this.#lowSeconds > YOUNG_SECONDS && first.timeSeconds > this.latestSeconds)
      return false;
    if (!this.isCalm()) return between && this.fits(first, interval, frequency.jumped ? 2 : 1);
    // An event may start at this very sample, and a meter at a bus then jumps and comes part of the way back.
    return between || (Math.abs(jump) <= this.#jumpHz && after / jump < -0.2 && after / jump > -0.75);
  }

  /** Whether the frequency is not clearly on the move. */
  isCalm(): boolean {
    return (
      !this.frequency.jumped &&
      Math.abs(this.frequency.steadySlope) * Math.max(this.interval, SLOPE_SECONDS) <=
        this.frequency.tolerance / 3
    );
  }

  /** Whether one value is not where it was expected. */
  strays(k: number, value: number, seconds: number, widening: number = 1): boolean {
    const course = this.courses[k];
    // Noise in the slope grows with the time, but a gap must not let every wild reading through.
    const stretch = seconds <= this.interval || this.isCalm() ? 1 : Math.min(seconds / this.interval, 2);
    return course.departure(value, seconds) > widening * stretch * course.reach;
  }
}
