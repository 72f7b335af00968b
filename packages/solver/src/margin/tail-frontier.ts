import { normalCdf, normalPdf, normalSurvival } from "@drefc/icdf";
import { findRoot, type Slope } from "./find-root.js";

// The cheapest ways to raise one Gaussian's tail beyond a threshold.
//
// Take its width as the unit, and let it start `score` = s widths below the threshold. Lowering the score
// by δ to t = s − δ gives the tail Q(t) and costs at least δ² / (1 + t²) in W2². The price, cost for each
// unit of tail, is then 2δ(1 + st) / ((1 + t²)² φ(t)). Collapsing onto the threshold gives the tail 1 and
// costs 1 + s². A component may split, so only the convex hull of these choices counts. Its shape depends on
// s alone: one arc for s ≤ 0; one arc and a chord to the collapse for s above TWO_ARCS_BELOW; and between
// them two arcs, joined by a chord across a concave stretch around t = −1.

/** A convex stretch of the hull, in ln δ and ln price, and the chord that leaves its end. */
export interface Arc {
  readonly firstLogDrop: number;
  readonly firstLogPrice: number;
  readonly lastLogDrop: number;
  readonly lastLogPrice: number;
  /** The tail gained along the chord to the next arc or to the collapse; 0 when nothing follows. */
  readonly chordGain: number;
}

/** The score at which the chord to the collapse touches both arcs, at t = −0.162 and t = −2.720. */
const TWO_ARCS_BELOW = 0.2807511316110648;
/** Below this score the concave stretch is shallower than 1e-11, and is taken as convex. */
const ONE_ARC_BELOW = 1e-6;
/** At a score of minus this the tail is 1 in double precision. */
export const SATURATED = 9;
/** Below this score the tail saturates before a collapse could pay. */
const COLLAPSE_ABOVE = 0.1;
const LOG_PRICE_FACTOR = Math.log(2 * Math.sqrt(2 * Math.PI));
const TOLERANCE = 1e-6;

/** ln price after a drop of δ, with its derivative in ln δ. */
export function logPriceAt(score: number, drop: number, slope: Slope): number {
  const t = score - drop;
  const along = 1 + score * t;
  const spread = 1 + t * t;
  slope.value = 1 - drop * (score / along + t - (4 * t) / spread);
  return Math.log((drop * along) / (spread * spread)) + (t * t) / 2 + LOG_PRICE_FACTOR;
}

/** The cost of a drop of δ. */
export function costAt(score: number, drop: number): number {
  return (drop * drop) / (1 + (score - drop) ** 2);
}

/** The ln δ in a bracket at which the tangent passes through the collapse. */
function collapseTangent(score: number, guess: number, low: number, high: number): number {
  const equation = (logDrop: number, slope: Slope): number => {
    const drop = Math.exp(logDrop);
    const t = score - drop;
    const along = 1 + score * t;
    const hazard = normalPdf(t) / normalCdf(t);
    slope.value = 1 + drop * (score / along + (2 * t) / (1 + t * t) - t - hazard);
    return Math.log((2 * drop) / (along * (1 + t * t) * hazard));
  };
  return findRoot(equation, Math.log(guess), low, high, TOLERANCE);
}

/** The first arc, ending where one chord touches both arcs, and the ln δ at which the second begins. */
function bridge(score: number): { first: Arc; landing: number } {
  // Newton's method from a series about t = −1. It converges for every score that has two arcs.
  const width = Math.sqrt(3 * score);
  let near = score + 1 - width + 0.1 * width * width;
  let far = score + 1 + width + 0.95 * width * width;
  const slope = { value: 0.5 };
  const gainBetween = (): number => normalSurvival(score - far) - normalSurvival(score - near);
  let logPrice = 0;
  for (let count = 0, change = 1; count < 20 && change > 1e-7; count++) {
    logPrice = Math.log((costAt(score, far) - costAt(score, near)) / gainBetween());
    const nearStep = (logPrice - logPriceAt(score, near, slope)) / slope.value;
    const farStep = (logPrice - logPriceAt(score, far, slope)) / slope.value;
    near *= 1 + nearStep;
    far *= 1 + farStep;
    change = Math.abs(nearStep) + Math.abs(farStep);
  }
  const first = {
    firstLogDrop: -Infinity,
    firstLogPrice: -Infinity,
    lastLogDrop: Math.log(near),
    lastLogPrice: logPrice,
    chordGain: gainBetween(),
  };
  return { first, landing: Math.log(far) };
}

function lastArc(score: number, firstLogDrop: number, firstLogPrice: number): Arc {
  if (score < COLLAPSE_ABOVE) {
    const drop = score + SATURATED;
    const lastLogPrice = logPriceAt(score, drop, { value: 0.5 });
    return { firstLogDrop, firstLogPrice, lastLogDrop: Math.log(drop), lastLogPrice, chordGain: 0 };
  }
  const lastLogDrop =
    score < TWO_ARCS_BELOW
      ? collapseTangent(score, 1 / score - 1.2 * score, Math.log(score + 2.7), Math.log(score + 1 / score))
      : collapseTangent(
          score,
          ((1 + score * score) ** 2 * normalPdf(score)) / 1.8,
          -Infinity,
          Math.log(score + 0.2),
        );
  const t = score - Math.exp(lastLogDrop);
  const chordGain = normalCdf(t);
  const lastLogPrice = Math.log((1 + score * t) ** 2 / ((1 + t * t) * chordGain));
  return { firstLogDrop, firstLogPrice, lastLogDrop, lastLogPrice, chordGain };
}

/** The arcs of the hull in order of price, for a score above −SATURATED. */
export function tailFrontier(score: number): Arc[] {
  if (score < ONE_ARC_BELOW || score >= TWO_ARCS_BELOW) return [lastArc(score, -Infinity, -Infinity)];
  const { first, landing } = bridge(score);
  return [first, lastArc(score, landing, first.lastLogPrice)];
}

/** Whether a whole component that starts at `score` can best reach a score of `t` ≥ 0 without splitting. */
export function movesWhole(score: number, t: number): boolean {
  return 2 * (score - t) * normalCdf(t) <= (1 + score * t) * (1 + t * t) * normalPdf(t);
}
