/** Where an equation leaves its derivative, so that evaluating it allocates nothing. */
export interface Slope {
  value: number;
}

/** An increasing function. It returns its value at x and writes its derivative into `slope`. */
export type Equation = (x: number, slope: Slope) => number;

const MOST_STEPS = 300;

/**
 * The root of an increasing function between `low` and `high`, either of which may be infinite.
 *
 * It takes Newton steps while they stay in the bracket and shrink, and halves the bracket otherwise. It stops
 * once both the value and the step are within `tolerance` and takes that last step, so the error is near
 * tolerance². At a jump it gives the upper side.
 */
export function findRoot(
  equation: Equation,
  guess: number,
  low: number,
  high: number,
  tolerance: number,
): number {
  const slope: Slope = { value: 0.5 };
  let stride = 4;
  let lastStep = Infinity;
  let stepBefore = Infinity;
  let x = guess;
  for (let count = 0; count < MOST_STEPS; count++) {
    if (!(x > low && x < high)) {
      x = low === -Infinity ? high - stride : high === Infinity ? low + stride : (low + high) / 2;
      stride *= 2;
      if (high - low <= 1e-15 * (1 + Math.abs(x))) break;
    }
    const value = equation(x, slope);
    if (value >= 0) high = x;
    else low = x;
    const step = -value / slope.value;
    const size = Math.abs(step);
    if (size <= tolerance && Math.abs(value) <= tolerance) return x + step;
    const trusted = high - low === Infinity ? size <= 8 * stride : size < stepBefore / 2;
    stepBefore = lastStep;
    lastStep = trusted ? size : high - low;
    if (trusted) x += step;
  }
  return high;
}
