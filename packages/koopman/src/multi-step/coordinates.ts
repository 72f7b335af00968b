import { solveLower, solveUpper } from "../algebra/cholesky.js";
import { orthonormalize, rowSpace } from "../algebra/orthonormalize.js";
import { dot, identity, multiply, multiplyTransposed, transpose, type Rows } from "../algebra/rows.js";
import type { Dynamics } from "./realize.js";

/** The same dynamics in the coordinates lowerᵀ g, in which their free responses are orthonormal. */
export function balance({ A, C }: Dynamics, lower: Rows): Dynamics {
  if (lower.some((row, k) => row[k] === 0)) return { A, C };
  const divide = (rows: Rows): Rows => rows.map((row) => solveLower(lower, row));
  return { A: divide(multiply(transpose(lower), A)), C: divide(C) };
}

/** Below this sine of the angle between two rows of C, the states cannot serve as coordinates. */
const DISTINCT = 1e-4;

/**
 * A change of coordinates, and its inverse, that makes the states the first entries of the lifted state,
 * so that C = [I 0]. Undefined where the states are not independent in the model.
 */
export function stateCoordinates(C: Rows): { forward: Rows; backward: Rows } | undefined {
  const order = C[0].length;
  const { lower, basis } = orthonormalize(C);
  if (C.some((row, k) => !(lower[k][k] > DISTINCT * Math.sqrt(dot(row, row))))) return undefined;
  const others = rowSpace([...basis, ...identity(order)]).slice(C.length, order);
  const forward = [...C, ...others];
  const whole = orthonormalize(forward);
  const backward = multiplyTransposed(identity(order), whole.basis).map((row) =>
    solveUpper(whole.lower, row),
  );
  return { forward, backward };
}
