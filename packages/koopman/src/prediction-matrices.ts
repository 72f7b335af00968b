import type { Given } from "@drefc/arguments";
import { toMatrix, zeros, type Matrix } from "./algebra/rows.js";
import { readModel, type KoopmanModel } from "./model.js";
import { responsesOf } from "./responses.js";

/** The stacked states are free · g₀ + forced · u. Row (t − 1) · stateCount + j is state j at step t. */
export interface PredictionMatrices {
  /** C Aᵗ, with a column for each entry of the lifted state g₀. */
  readonly free: Matrix;
  /** C Aᵗ⁻¹⁻ᵏ B for k < t, and 0 otherwise. Column k · inputCount + i is input i at step k. */
  readonly forced: Matrix;
  /** What stands for `forced` when the inputs are held from the origin on: a column for each input. */
  readonly held: Matrix;
}

/**
 * The matrices of xₜ = C Aᵗ g₀ + C Σₖ Aᵗ⁻¹⁻ᵏ B uₖ for t = 1 … horizon: equation (2b) of Cao and Shen,
 * arXiv 2411.04467. Throws a `DivergenceError` rather than give an entry that is not finite.
 */
export function predictionMatrices(model: Given<KoopmanModel>, horizon: number): PredictionMatrices {
  const plain = readModel(model).model;
  const { stateCount, inputCount } = model;
  const { free, impulse, held } = responsesOf(plain, horizon);
  const forced = zeros(free.length, horizon * inputCount);
  for (const [index, row] of forced.entries())
    for (let k = 0; k * stateCount <= index; k++) row.set(impulse[index - k * stateCount], k * inputCount);
  return { free: toMatrix(free), forced: toMatrix(forced), held: toMatrix(held) };
}
