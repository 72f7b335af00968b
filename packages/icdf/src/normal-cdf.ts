import { checkNumber } from "./checks.js";
import { polynomial } from "./polynomial.js";

// W. J. Cody's rational Chebyshev approximations (ACM TOMS algorithm 715). They are written out here
// because the packaged erfc of the same accuracy brings over a hundred dependencies.
const CENTRE_TOP = [
  0.06568233791820745, 2.2352520354606837, 161.02823106855587, 1067.6894854603709, 18154.98125334356,
];
const CENTRE_BOTTOM = [1, 47.202581904688245, 976.0985517377767, 10260.932208618979, 45507.78933502673];
const NEAR_TOP = [
  1.0765576773720192e-8, 0.39894151208813466, 8.883149794388377, 93.50665613217785, 597.2702763948002,
  2494.5375852903726, 6848.190450536283, 11602.65143764735, 9842.714838383978,
];
const NEAR_BOTTOM = [
  1, 22.266688044328117, 235.387901782625, 1519.3775994075547, 6485.558298266761, 18615.571640885097,
  34900.95272114598, 38912.00328609327, 19685.429676859992,
];
const FAR_TOP = [
  0.023073441764940174, 0.215898534057957, 0.12740116116024736, 0.022235277870649807, 0.0014216191932278934,
  2.9112874951168793e-5,
];
const FAR_BOTTOM = [
  1, 1.284260096144911, 0.4682382124808651, 0.06598813786892856, 0.0037823963320275824, 7.297515550839662e-5,
];
const CENTRE_END = 0.67448975;
const NEAR_END = Math.sqrt(32);
const UNDERFLOW = 39;
const PEAK_DENSITY = 0.3989422804014327;

/** exp(−x²/2) for x ≥ 0. Far out, the rounding of x² would cost digits, so x is split into an exact part and a rest. */
function bell(x: number): number {
  if (x < 3) return Math.exp(-0.5 * x * x);
  if (x > UNDERFLOW) return 0;
  const exact = Math.trunc(x * 16) / 16;
  return Math.exp(-0.5 * exact * exact) * Math.exp(-0.5 * (x - exact) * (x + exact));
}

/** P(Z > x) / exp(−x²/2), beyond the centre. */
function tailOverBell(x: number): number {
  if (x <= NEAR_END) return polynomial(NEAR_TOP, x) / polynomial(NEAR_BOTTOM, x);
  const inverse = 1 / (x * x);
  return (PEAK_DENSITY - (inverse * polynomial(FAR_TOP, inverse)) / polynomial(FAR_BOTTOM, inverse)) / x;
}

/**
 * The standard normal density φ(x).
 *
 * @example
 * normalPdf(0); // 0.3989422804014327
 */
export function normalPdf(x: number): number {
  checkNumber("x", x);
  return PEAK_DENSITY * bell(Math.abs(x));
}

/**
 * P(Z > x) for a standard normal Z. It keeps its relative accuracy where `1 - normalCdf(x)` is 0.
 *
 * @example
 * normalSurvival(10); // 7.62e-24
 */
export function normalSurvival(x: number): number {
  checkNumber("x", x);
  const size = Math.abs(x);
  if (size <= CENTRE_END) return 0.5 - (x * polynomial(CENTRE_TOP, x * x)) / polynomial(CENTRE_BOTTOM, x * x);
  const tail = tailOverBell(size) * bell(size);
  return x > 0 ? tail : 1 - tail;
}

/**
 * Φ(x) = P(Z ≤ x) for a standard normal Z.
 *
 * @example
 * normalCdf(1.96); // 0.975
 */
export function normalCdf(x: number): number {
  checkNumber("x", x);
  return normalSurvival(-x);
}

/**
 * log P(Z > x). It keeps its digits where the probability underflows, and where it rounds to 1.
 *
 * @example
 * normalLogSurvival(40); // -804.608
 */
export function normalLogSurvival(x: number): number {
  checkNumber("x", x);
  if (x <= CENTRE_END) return Math.log1p(0 - normalSurvival(-x));
  return Math.log(tailOverBell(x)) - 0.5 * x * x;
}

/**
 * log Φ(x), with the same accuracy.
 *
 * @example
 * normalLogCdf(-40); // -804.608
 */
export function normalLogCdf(x: number): number {
  checkNumber("x", x);
  return normalLogSurvival(-x);
}
