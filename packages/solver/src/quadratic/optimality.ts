import { dot } from "../dot.js";
import { largestOf, residueOf, termsOf, type Proposal, type StandardForm } from "./constraints.js";

/** The errors that a check allows, each as a share of the terms of the sum in which it occurs. */
export interface Tolerance {
  readonly constraint: number;
  /** In the gradient: of Hx and of a bound's multiplier, which say where x lies. */
  readonly curvature: number;
  /** In the gradient: of the linear prices and the rows' multipliers, which may cancel each other. */
  readonly prices: number;
}

/** However large a row's terms, it may not miss a floor other than 0 by more than this share of it, or of 1. */
const VISIBLE = 1e-6;

/**
 * Whether a proposal meets the Karush–Kuhn–Tucker conditions in the caller's own numbers: every constraint holds,
 * those with a multiplier are tight, and the multipliers, none negative, balance the gradient in every variable.
 */
export function isOptimal(
  { hessian, linear, rows, floors }: StandardForm,
  { x, working, multipliers }: Proposal,
  tolerance: Tolerance,
): boolean {
  if (!x.every(Number.isFinite)) return false;
  const residue = residueOf(x);
  const allowed = (index: number): number =>
    tolerance.constraint * termsOf(rows[index], floors[index], x) + residue * largestOf(rows[index]);

  for (let index = 0; index < rows.length; index++) {
    const floor = floors[index];
    if (floor === -Infinity) continue;
    const gap = floor - dot(rows[index], x);
    if (gap <= 0) continue;
    if (!(gap <= allowed(index)) || (floor !== 0 && gap > VISIBLE * Math.max(Math.abs(floor), 1)))
      return false;
  }

  const slopes = hessian.map((row, column) => linear[column] + dot(row, x));
  const leeway = hessian.map(
    (row, column) => tolerance.curvature * termsOf(row, 0, x) + tolerance.prices * Math.abs(linear[column]),
  );
  for (let place = 0; place < working.length; place++) {
    const index = working[place];
    const multiplier = multipliers[place];
    if (multiplier <= 0) continue;
    const row = rows[index];
    if (!(dot(row, x) - floors[index] <= allowed(index))) return false;
    const share = index < rows.length - 2 * x.length ? tolerance.prices : tolerance.curvature;
    for (let column = 0; column < x.length; column++) {
      slopes[column] -= multiplier * row[column];
      leeway[column] += share * Math.abs(multiplier * row[column]);
    }
  }
  const slopeResidue = residueOf(multipliers);
  return slopes.every(
    (slope, column) => Math.abs(slope) <= leeway[column] + slopeResidue && leeway[column] < Infinity,
  );
}
