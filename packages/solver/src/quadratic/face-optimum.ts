import { dot } from "../dot.js";
import { CompensatedSum } from "./compensated-sum.js";
import { residueOf, type Rows, type StandardForm } from "./constraints.js";
import { backSubstitute, solveRows, solveWeights, type Elimination } from "./elimination.js";

const MOST_PASSES = 8;
/** After a correction of this share, the next would be lost in rounding. */
const SETTLED = 1e-10;

/** Adds scale·direction to `sum`. */
function addScaled(sum: number[], scale: number, direction: readonly number[]): void {
  if (scale !== 0) for (let index = 0; index < sum.length; index++) sum[index] += scale * direction[index];
}

/** H·x for a symmetric H, skipping the zeros of x. */
function multiply(hessian: Rows, x: readonly number[]): number[] {
  const product = new Array<number>(x.length).fill(0);
  for (let index = 0; index < x.length; index++) addScaled(product, x[index], hessian[index]);
  return product;
}

/** A direction along the face, H times it, and the curvature along it. */
interface Direction {
  readonly along: number[];
  readonly bent: number[];
  readonly curvature: number;
}

/** Directions that span the face and are conjugate, so that the cost can be minimised along each in turn. */
function conjugateDirections(hessian: Rows, elimination: Elimination): Direction[] {
  const directions: Direction[] = [];
  for (let free = 0; free < hessian.length; free++) {
    if (elimination.pivots.includes(free)) continue;
    const along = new Array<number>(hessian.length).fill(0);
    along[free] = 1;
    backSubstitute(elimination, along);
    for (const earlier of directions)
      addScaled(along, -dot(earlier.bent, along) / earlier.curvature, earlier.along);
    const bent = multiply(hessian, along);
    directions.push({ along, bent, curvature: dot(along, bent) });
  }
  return directions;
}

/** Adds the corrections, and says whether all were negligible. */
function correct(values: number[], corrections: readonly number[]): boolean {
  addScaled(values, 1, corrections);
  const residue = residueOf(values);
  return corrections.every(
    (change, index) => Math.abs(change) <= SETTLED * Math.abs(values[index]) + residue,
  );
}

/**
 * The minimum where every row of `face` holds with equality, and its multipliers.
 *
 * The rows place the point, so it is never a small difference from a distant unconstrained minimum. With `refine`,
 * residuals in twice the precision then recover what large prices cancelled.
 */
export function faceOptimum(
  { hessian, linear, rows, floors }: StandardForm,
  elimination: Elimination,
  refine: boolean,
): { x: number[]; multipliers: number[] } {
  const size = hessian.length;
  const directions = conjugateDirections(hessian, elimination);

  function step(slopes: readonly number[], gaps: readonly number[]): { x: number[]; multipliers: number[] } {
    const x = solveRows(elimination, gaps, size);
    for (const { along, bent, curvature } of directions)
      addScaled(x, -(dot(along, slopes) + dot(bent, x)) / curvature, along);
    const gradient = multiply(hessian, x);
    addScaled(gradient, 1, slopes);
    return { x, multipliers: solveWeights(elimination, gradient) };
  }

  const { x, multipliers } = step(linear, floors);
  const sum = new CompensatedSum();
  for (let pass = 0; refine && pass < MOST_PASSES; pass++) {
    const slopes = linear.map((price, column) => {
      sum.start(price);
      for (let other = 0; other < size; other++) sum.add(hessian[column][other], x[other]);
      for (let row = 0; row < rows.length; row++) sum.add(rows[row][column], -multipliers[row]);
      return sum.value;
    });
    const gaps = floors.map((floor, row) => {
      sum.start(floor);
      for (let column = 0; column < size; column++) sum.add(rows[row][column], -x[column]);
      return sum.value;
    });
    const change = step(slopes, gaps);
    const settled = correct(x, change.x);
    if (correct(multipliers, change.multipliers) && settled) break;
  }
  return { x, multipliers };
}
