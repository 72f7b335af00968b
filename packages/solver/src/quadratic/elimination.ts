import type { Rows } from "./constraints.js";

/** Independent rows as L·U. Row i of U solves for variable `pivots[i]`, and is 0 at every earlier pivot. */
export interface Elimination {
  /** Row i holds its i entries before the diagonal, which is 1. */
  readonly lower: Rows;
  readonly upper: Rows;
  readonly pivots: readonly number[];
}

/** Weights, one for each row and not all 0, under which the rows sum to 0. */
export interface Dependence {
  readonly weights: number[];
}

/** A difference this small beside its terms is taken to be 0. */
const CANCELLED = 1e-13;

/** The weights that cancel the last of the rows in `lower` against those before it. */
function cancellingWeights(lower: Rows, count: number): number[] {
  const weights = new Array<number>(count).fill(0);
  weights[lower.length - 1] = 1;
  for (let row = lower.length - 2; row >= 0; row--) {
    let sum = 0;
    let terms = 0;
    for (let later = row + 1; later < lower.length; later++) {
      const term = weights[later] * lower[later][row];
      sum -= term;
      terms += Math.abs(term);
    }
    weights[row] = Math.abs(sum) > CANCELLED * terms ? sum : 0;
  }
  return weights;
}

/**
 * Gaussian elimination in which each row solves for the variable that moves it most cheaply. `leverage` is how far
 * each variable moves for one unit of cost.
 *
 * Unlike a rotation, elimination never mixes variables, so their units and prices cost no digits. Every entry is
 * judged beside the terms that made it, so a small entry is kept and a cancelled one is not.
 */
export function eliminate(rows: Rows, leverage: readonly number[]): Elimination | Dependence {
  const size = leverage.length;
  const lower: number[][] = [];
  const upper: number[][] = [];
  const upperTerms: number[][] = [];
  const pivots: number[] = [];
  for (const given of rows) {
    const row = given.slice();
    const terms = given.map(Math.abs);
    const factors: number[] = [];
    for (let earlier = 0; earlier < pivots.length; earlier++) {
      const pivot = pivots[earlier];
      const above = upper[earlier];
      const aboveTerms = upperTerms[earlier];
      const factor = Math.abs(row[pivot]) > CANCELLED * terms[pivot] ? row[pivot] / above[pivot] : 0;
      factors.push(factor);
      if (factor !== 0) {
        const weight = Math.abs(factor);
        const uncertainty = Math.max(terms[pivot], weight * aboveTerms[pivot]) / Math.abs(above[pivot]);
        for (let column = 0; column < size; column++) {
          if (above[column] === 0) continue;
          row[column] -= factor * above[column];
          const term = Math.max(weight * aboveTerms[column], uncertainty * Math.abs(above[column]));
          if (term > terms[column]) terms[column] = term;
        }
      }
      row[pivot] = 0;
    }
    lower.push(factors);

    let pivot = -1;
    let cheapest = 0;
    for (let column = 0; column < size; column++) {
      if (Math.abs(row[column]) <= CANCELLED * terms[column]) row[column] = 0;
      const reach = Math.abs(row[column]) * leverage[column];
      if (reach <= cheapest) continue;
      pivot = column;
      cheapest = reach;
    }
    if (pivot < 0) return { weights: cancellingWeights(lower, rows.length) };
    upper.push(row);
    upperTerms.push(terms);
    pivots.push(pivot);
  }
  return { lower, upper, pivots };
}

/** Sets the pivot variables of x so that U·x = `targets`, or 0 without them. */
export function backSubstitute(
  { upper, pivots }: Elimination,
  x: number[],
  targets?: readonly number[],
): number[] {
  for (let place = pivots.length - 1; place >= 0; place--) {
    const row = upper[place];
    let sum = targets ? targets[place] : 0;
    for (let column = 0; column < x.length; column++) sum -= row[column] * x[column];
    x[pivots[place]] = sum / row[pivots[place]];
  }
  return x;
}

/** The point that gives the rows these values, with every other variable at 0. */
export function solveRows(elimination: Elimination, values: readonly number[], size: number): number[] {
  const targets = values.slice();
  for (let row = 0; row < targets.length; row++)
    for (let earlier = 0; earlier < row; earlier++)
      targets[row] -= elimination.lower[row][earlier] * targets[earlier];
  return backSubstitute(elimination, new Array<number>(size).fill(0), targets);
}

/** The weights under which the rows sum to `gradient` at the pivot variables. */
export function solveWeights({ lower, upper, pivots }: Elimination, gradient: readonly number[]): number[] {
  const weights: number[] = [];
  for (let row = 0; row < pivots.length; row++) {
    const pivot = pivots[row];
    let sum = gradient[pivot];
    for (let earlier = 0; earlier < row; earlier++) sum -= weights[earlier] * upper[earlier][pivot];
    weights.push(sum / upper[row][pivot]);
  }
  for (let row = pivots.length - 1; row > 0; row--)
    for (let earlier = 0; earlier < row; earlier++) weights[earlier] -= lower[row][earlier] * weights[row];
  return weights;
}
