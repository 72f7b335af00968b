import { dot } from "../dot.js";
import type { Rows } from "./constraints.js";
import { inverseFactor } from "./positive-definite.js";

/** A constraint's direction where the cost is ½‖y‖², as a unit vector and the length that it had. */
interface Normal {
  readonly unit: readonly number[];
  readonly length: number;
}

/** The change of variables x = centre + L⁻ᵀy, under which a cost with Hessian LLᵀ is ½‖y‖². */
export interface WhitenedRows {
  /** They end with those of the lower and the upper bounds. */
  readonly rows: Rows;
  /** How far each variable can move when y moves by 1. */
  readonly leverage: readonly number[];
  normal(index: number): Normal;
  /** L⁻ᵀy. */
  toVariables(point: readonly number[]): number[];
  /** The minimum without constraints, for a linear term. */
  centre(linear: readonly number[]): number[];
}

/** Factorises once. A row is transformed when it is first needed, which most never are. */
export function whitenRows(hessian: number[][], rows: Rows): WhitenedRows {
  const inverse = inverseFactor(hessian);
  const normals = new Array<Normal | undefined>(rows.length).fill(undefined);

  function normal(index: number): Normal {
    let found = normals[index];
    if (found === undefined) {
      const direction = inverse.map((row) => dot(row, rows[index]));
      const length = Math.hypot(...direction);
      found = { unit: direction.map((value) => value / length), length };
      normals[index] = found;
    }
    return found;
  }

  function toVariables(point: readonly number[]): number[] {
    const x: number[] = [];
    for (let column = 0; column < inverse.length; column++) {
      let sum = 0;
      for (let row = column; row < inverse.length; row++) sum += inverse[row][column] * point[row];
      x.push(sum);
    }
    return x;
  }

  return {
    rows,
    leverage: hessian.map((_, variable) => normal(rows.length - 2 * hessian.length + variable).length),
    normal,
    toVariables,
    centre: (linear) => toVariables(inverse.map((row) => -dot(row, linear))),
  };
}
