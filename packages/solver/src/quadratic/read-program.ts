import { checkKeys, isList, toList, toRows, type Given } from "@drefc/arguments";
import { CEILING, FINITE, FLOOR, readMatrix, readPerItem, readVector, type PerItem } from "../checks.js";
import { readBox, type Bounds, type Box } from "./box.js";
import { readPositiveDefinite, type PositiveDefinite } from "./positive-definite.js";

/**
 * min ½xᵀ·hessian·x + linear·x subject to floors ≤ rows·x ≤ ceilings, equalities.rows·x = equalities.values and
 * lower ≤ x ≤ upper.
 */
export interface QuadraticProgram extends Bounds {
  readonly hessian: PositiveDefinite;
  /** Default: zeros. */
  readonly linear?: ArrayLike<number>;
  /** Constraints × variables. They need `floors`, `ceilings` or both. */
  readonly rows?: readonly ArrayLike<number>[];
  /** -Infinity leaves a row open below. */
  readonly floors?: PerItem;
  /** Infinity leaves a row open above. */
  readonly ceilings?: PerItem;
  readonly equalities?: { readonly rows: readonly ArrayLike<number>[]; readonly values: PerItem };
}

/** One side of one of the caller's rows, as row·x ≥ floor. `sign` is −1 if that took a change of sign. */
export interface Side {
  readonly kind: "row" | "ceiling" | "equality";
  readonly index: number;
  readonly sign: number;
  readonly row: number[];
  readonly floor: number;
}

/** A checked programme. */
export interface ReadProgram {
  readonly hessian: number[][];
  readonly linear: number[];
  readonly sides: readonly Side[];
  readonly box: Box;
}

const KEYS = ["hessian", "linear", "rows", "floors", "ceilings", "equalities", "lower", "upper"];
const OTHER_KEYS = { misplaced: { values: "It goes in equalities: { rows, values }." } };

function readRows(name: string, given: Given<QuadraticProgram["rows"]> = [], size: number): number[][] {
  const rows = toRows(given);
  return isList(rows) && rows.length === 0 ? [] : readMatrix(name, rows, size);
}

function sidesOf(kind: Side["kind"], sign: number, rows: number[][], levels: readonly number[]): Side[] {
  return rows
    .map((row, index) => ({
      kind,
      index,
      sign,
      row: sign > 0 ? row : row.map((value) => -value),
      floor: sign * levels[index],
    }))
    .filter(({ floor }) => floor > -Infinity);
}

function rowSides(program: Given<QuadraticProgram>, size: number): Side[] {
  const rows = readRows("rows", program.rows, size);
  const { ceilings = Infinity, floors = program.ceilings === undefined ? [] : -Infinity } = program;
  if (program.rows === undefined && [floors, ceilings].some(Number.isFinite))
    throw new RangeError(
      "floors and ceilings apply to rows, but there are none. Bound variables with lower and upper.",
    );
  return [
    ...sidesOf("row", 1, rows, readPerItem("floors", floors, rows.length, FLOOR)),
    ...sidesOf("ceiling", -1, rows, readPerItem("ceilings", ceilings, rows.length, CEILING)),
  ];
}

function equalitySides({ equalities }: Given<QuadraticProgram>, size: number): Side[] {
  if (equalities === undefined) return [];
  checkKeys("equalities", equalities, ["rows", "values"]);
  if (equalities.rows === undefined)
    throw new TypeError("equalities.rows must be an array, but is undefined.");
  const rows = readRows("equalities.rows", equalities.rows, size);
  const values = readPerItem("equalities.values", equalities.values, rows.length, FINITE);
  return [1, -1].flatMap((sign) => sidesOf("equality", sign, rows, values));
}

/** How many variables there are, where the Hessian is one number. */
function countVariables({ linear, rows, equalities, lower, upper }: Given<QuadraticProgram>): number {
  const firstRows = [rows, equalities?.rows].map((matrix) => toRows(matrix)?.[0]);
  const lists = [linear, ...firstRows, lower, upper].map(toList);
  return lists.find((list) => Array.isArray(list))?.length ?? 1;
}

/** Checks and copies a programme. */
export function readProgram(program: Given<QuadraticProgram>): ReadProgram {
  checkKeys("program", program, KEYS, OTHER_KEYS);
  const hessian = readPositiveDefinite("hessian", program.hessian, () => countVariables(program));
  const size = hessian.length;
  const { linear = hessian.map(() => 0) } = program;
  return {
    hessian,
    linear: readVector("linear", linear, size, FINITE),
    sides: [...rowSides(program, size), ...equalitySides(program, size)],
    box: readBox(program, size),
  };
}
