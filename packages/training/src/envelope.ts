import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { z } from "zod";

const MOST_DIRECTIONS = 12;
/** The windows that set the limits. More would add time and little else. */
const MOST_WINDOWS = 4000;
/** How far past the most extreme training window a new one may lie and still count as familiar. */
const ALLOWANCE = 1.5;

const numbers = z.array(z.number());

/** The schema of an {@link Envelope}, for the files that hold one. */
export const envelopeSchema = z
  .strictObject({
    centre: numbers,
    /** Half the range of each value over the training windows. */
    reach: z.array(z.number().positive()),
    /** Orthonormal directions along which the scaled training windows vary most. */
    directions: z.array(numbers),
    /** The furthest that a held-out training window lay from the span of such directions. */
    largestResidual: z.number().positive(),
  })
  .refine(
    ({ centre, reach, directions }) => [reach, ...directions].every(({ length }) => length === centre.length),
    "centre, reach and the directions must have one length. Fit the controller again.",
  );

/** The region that training windows occupy: a range for each value, and the shapes that they take together. */
export type Envelope = z.output<typeof envelopeSchema>;

/** Learns the region that these windows occupy. Each is a flat vector, in any fixed layout. */
export function fitEnvelope(windows: readonly ArrayLike<number>[]): Envelope {
  if (windows.length < 2) throw new RangeError(`windows must hold at least 2, but holds ${windows.length}.`);
  const lowest = Array.from(windows[0]);
  const highest = Array.from(windows[0]);
  for (const window of windows) {
    for (let i = 0; i < lowest.length; i++) {
      lowest[i] = Math.min(lowest[i], window[i]);
      highest[i] = Math.max(highest[i], window[i]);
    }
  }
  const centre = lowest.map((low, i) => (low + highest[i]) / 2);
  const halfRanges = lowest.map((low, i) => (highest[i] - low) / 2);
  // A value that never moved in noise-free simulations must not make every measured window unfamiliar.
  const leastReach = Math.max(...halfRanges) * 0.01 || 1;
  const reach = halfRanges.map((half) => Math.max(half, leastReach));

  const stride = Math.ceil(windows.length / MOST_WINDOWS);
  const scaled = windows
    .filter((_, index) => index % stride === 0)
    .map((window) => centre.map((middle, i) => (window[i] - middle) / reach[i]));
  // Halves, not alternate rows: neighbouring windows may come from one event.
  const halves = [scaled.slice(0, scaled.length >> 1), scaled.slice(scaled.length >> 1)];
  const count = Math.min(MOST_DIRECTIONS, Math.ceil(centre.length / 3), Math.ceil(scaled.length / 8));
  const heldOut = halves.flatMap((half, index) => {
    const directions = leadingDirections(halves[1 - index], count);
    return half.map((row) => residual(row, directions));
  });
  return {
    centre,
    reach,
    directions: leadingDirections(scaled, count),
    largestResidual: Math.max(...heldOut, 0.01 * Math.sqrt(centre.length)),
  };
}

/**
 * Prepares a measure of how unlike the training data a window is. Above 1, either one of its values lies well
 * outside the range seen in training, or its values combine in a shape that training never showed.
 */
export function createNoveltyMeter(envelope: Envelope): (window: ArrayLike<number>) => number {
  const [centre, reach] = [Float64Array.from(envelope.centre), Float64Array.from(envelope.reach)];
  const directions = envelope.directions.map((direction) => Float64Array.from(direction));
  const scaled = new Float64Array(centre.length);
  return (window) => {
    let furthest = 0;
    for (let i = 0; i < centre.length; i++) {
      scaled[i] = (window[i] - centre[i]) / reach[i];
      furthest = Math.max(furthest, Math.abs(scaled[i]));
    }
    const novelty = Math.max(furthest, residual(scaled, directions) / envelope.largestResidual) / ALLOWANCE;
    return Number.isNaN(novelty) ? Infinity : novelty;
  };
}

function leadingDirections(rows: readonly number[][], count: number): number[][] {
  const gram = new Matrix(rows as number[][]).gram();
  // The decomposition never returns on NaN.
  if (!Number.isFinite(gram.sum())) throw new RangeError("windows must be finite and of one length.");
  const { eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
  return Array.from({ length: count }, (_, rank) => eigenvectorMatrix.getColumn(gram.columns - 1 - rank));
}

/** The distance from the span of orthonormal directions. It runs in every decision, hence two sums at a time. */
function residual(row: ArrayLike<number>, directions: readonly ArrayLike<number>[]): number {
  let squared = 0;
  for (let i = 0; i < row.length; i++) squared += row[i] * row[i];
  for (let rank = 0; rank < directions.length; rank += 2) {
    const paired = rank + 1 < directions.length;
    const first = directions[rank];
    const second = paired ? directions[rank + 1] : first;
    let alongFirst = 0;
    let alongSecond = 0;
    for (let i = 0; i < row.length; i++) {
      alongFirst += row[i] * first[i];
      alongSecond += row[i] * second[i];
    }
    squared -= alongFirst * alongFirst + (paired ? alongSecond * alongSecond : 0);
  }
  return Math.sqrt(Math.max(squared, 0));
}
