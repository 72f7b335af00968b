/** A reading within this of its course is never suspect: a dozen deviations of a good meter's noise. */
const LEAST_HZ = 0.012;
const LEAST_PU = 0.006;
/** A noisier meter gets this many times its mean departure, which for Gaussian noise is five deviations. */
const NOISE_REACH = 6;
/** The noise is averaged over this many samples. Until a few have come, the bounds are this much wider. */
const NOISE_SAMPLES = 100;
const FIRST_SAMPLES = 5;
const FIRST_WIDENING = 20;
/** This many samples with under a third of that noise replace it, so that a bad start is soon forgotten. */
const RECENT_SAMPLES = 10;
/** A signal that has just bent may bend again: by up to this many tolerances, fading by this much a sample. */
const MOST_BEND = 3;
const BEND_FADING = 0.8;
/** On a fast feed, the steady slope is averaged over about this long. */
export const SLOPE_SECONDS = 0.08;

/** Where one signal has been going, and so where its next reading may lie. */
export class Course {
  /** The latest reading. */
  value: number = NaN;
  /** Its latest change in a second, and the median of the last three, which a step does not move. */
  slope: number = 0;
  steadySlope: number = 0;
  /** Whether it lay out of reach of the readings before it. */
  jumped: boolean = false;
  readonly #least: number;
  #slopeBefore = 0;
  #noise = 0;
  #recentNoise = 0;
  #samples = 0;
  #bend = 0;

  constructor(unit: "Hz" | "pu") {
    this.#least = unit === "Hz" ? LEAST_HZ : LEAST_PU;
  }

  /** How far noise may move a reading. */
  get tolerance(): number {
    const least = this.#samples < FIRST_SAMPLES ? FIRST_WIDENING * this.#least : this.#least;
    return Math.max(least, NOISE_REACH * this.#noise);
  }

  /** The same, and how far the signal may have turned. */
  get reach(): number {
    return this.tolerance + this.#bend;
  }

  /** How far a reading, this long after the latest, lies outside the recent slopes. It is 0 for NaN. */
  departure(reading: number, seconds: number): number {
    const lowest = Math.min(this.slope, this.steadySlope) * seconds;
    const highest = Math.max(this.slope, this.steadySlope) * seconds;
    return Math.max(0, lowest - (reading - this.value), reading - this.value - highest) || 0;
  }

  /** How far a reading lies above the steady course. */
  offset(reading: number, seconds: number): number {
    return reading - this.value - this.steadySlope * seconds;
  }

  /** Takes a reading. The noise is learned only where no sample was lost, which `regular` says. */
  follow(reading: number, seconds: number, regular: boolean): void {
    if (Number.isNaN(reading)) return;
    if (Number.isNaN(this.value)) return this.restart(reading);
    const { tolerance, reach, slope: before } = this;
    const turn = Math.abs(reading - this.value - before * seconds);
    this.jumped = regular && this.departure(reading, seconds) > reach;
    this.#bend = Math.min(
      MOST_BEND * tolerance,
      this.#bend + tolerance / 2,
      Math.max(turn, BEND_FADING * this.#bend),
    );
    if (regular) this.#learn(Math.min(turn, tolerance / (this.#samples < FIRST_SAMPLES ? 1 : 2)));
    this.slope = (reading - this.value) / seconds;
    const [low, high] = [Math.min(before, this.#slopeBefore), Math.max(before, this.#slopeBefore)];
    const median = Math.max(low, Math.min(high, this.slope));
    this.steadySlope += (median - this.steadySlope) * Math.min(1, seconds / SLOPE_SECONDS);
    this.#slopeBefore = before;
    this.value = reading;
  }

  /** Starts again from a reading, and keeps only what is known of the noise. */
  restart(reading: number, slope: number = 0): void {
    this.value = reading;
    this.slope = this.steadySlope = this.#slopeBefore = slope || 0;
    this.jumped = false;
  }

  #learn(turn: number): void {
    this.#noise += (turn - this.#noise) / Math.min(++this.#samples, NOISE_SAMPLES);
    this.#recentNoise += turn / RECENT_SAMPLES;
    if (this.#samples % RECENT_SAMPLES > 0) return;
    if (this.#recentNoise < this.#noise / 3) this.#noise = this.#recentNoise;
    this.#recentNoise = 0;
  }
}

/** Whether a value lies between two others, give or take. */
export function isBetween(value: number, a: number, b: number, tolerance: number): boolean {
  return value >= Math.min(a, b) - tolerance && value <= Math.max(a, b) + tolerance;
}
