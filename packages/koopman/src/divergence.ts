/** A prediction grew past what double precision can hold. */
export class DivergenceError extends RangeError {
  override readonly name = "DivergenceError";
  /** The first step whose prediction is not finite, counted from 1. */
  readonly step: number;

  constructor(step: number) {
    super(`The prediction diverges at step ${step}. Shorten the horizon, or fit with maxSpectralRadius.`);
    this.step = step;
  }
}

/** Throws if a trajectory with `width` values in each step, beginning at `firstStep`, is not finite. */
export function checkFinite(trajectory: ArrayLike<number>, width: number, firstStep: number = 1): void {
  for (let k = 0; k < trajectory.length; k++)
    if (!Number.isFinite(trajectory[k])) throw new DivergenceError(firstStep + Math.floor(k / width));
}
