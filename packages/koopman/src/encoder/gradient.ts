import {
  addScaled,
  addScaledRows,
  dot,
  multiply,
  multiplyTransposed,
  scaleColumns,
  transpose,
  zeros,
  type Rows,
} from "../algebra/rows.js";
import { modelEffects } from "../multi-step/fit-lifting.js";
import type { Problem } from "../multi-step/problem.js";
import { observability } from "../responses.js";

/** Everything that the encoder's training changes. */
export interface Parameters {
  readonly A: Rows;
  readonly B: Rows;
  /** The map to g₀ from the intercept and the features. */
  readonly direct: Rows;
  /** The map to g₀ from the last layer. */
  readonly readOut: Rows;
  /** The first column of each layer is its bias. */
  readonly layers: readonly Rows[];
}

/** The weighted mean of the squared multi-step error, and its gradient by backpropagation. */
export function lossAndGradient(
  problem: Problem,
  parameters: Parameters,
  C: Rows,
): { loss: number; gradient: Parameters } {
  const { features, moveSizes, targets, stepWeights, stateCount, horizon } = problem;
  const { A, B, direct, readOut, layers } = parameters;
  const [roots] = features;
  const activations = [features.map((row) => row.map((value, s) => value / roots[s]))];
  const [[ones]] = activations;
  for (const [l, layer] of layers.entries())
    activations.push([ones, ...multiply(layer, activations[l]).map((row) => row.map(Math.tanh))]);
  const encoded = scaleColumns(activations[layers.length].slice(1), roots);
  const lifted = addScaledRows(multiply(direct, features), 1, multiply(readOut, encoded));

  const powers = observability(A, C, horizon);
  const design = transpose([...transpose(powers), ...modelEffects(problem, powers, B)]);
  const causes = [...lifted, ...moveSizes];
  const errors = addScaledRows(multiply(design, causes), -1, targets);
  const total = targets.length * dot(roots, roots);
  let loss = 0;
  for (const [row, error] of errors.entries()) {
    const weight = stepWeights[Math.floor(row / stateCount)] / total;
    loss += weight * dot(error, error);
    for (let s = 0; s < error.length; s++) error[s] *= 2 * weight;
  }

  const byLifted = multiply(transpose(powers), errors);
  let byOutput = scaleColumns(multiply(transpose(readOut), byLifted), roots);
  const byLayers: Rows[] = [];
  for (let l = layers.length - 1; l >= 0; l--) {
    const outputs = activations[l + 1];
    const bySum = byOutput.map((row, k) => row.map((value, s) => value * (1 - outputs[k + 1][s] ** 2)));
    byLayers[l] = multiplyTransposed(bySum, activations[l]);
    if (l > 0) byOutput = multiply(transpose(layers[l]).slice(1), bySum);
  }
  const gradient = {
    ...dynamicsGradient(problem, parameters, powers, multiplyTransposed(errors, causes)),
    direct: multiplyTransposed(byLifted, features),
    readOut: multiplyTransposed(byLifted, encoded),
    layers: byLayers,
  };
  return { loss, gradient };
}

/** Carries the gradient by the free responses and the moves' effects back through time, to A and B. */
function dynamicsGradient(
  { moves, stateCount, inputCount }: Problem,
  { A, B }: Parameters,
  powers: Rows,
  byDesign: Rows,
): { A: Rows; B: Rows } {
  const order = A.length;
  const byImpulse = zeros(powers.length, inputCount);
  for (const [k, { step, input }] of moves.entries())
    for (let start = (step + 1) * stateCount, row = start; row < powers.length; row++)
      byImpulse[row - start][input] += byDesign[row][order + k];
  for (let row = powers.length - 1; row >= stateCount; row--)
    addScaled(byImpulse[row - stateCount], 1, byImpulse[row]);

  const byPowers = addScaledRows(multiplyTransposed(byImpulse, B), 1, byDesign);
  for (let row = powers.length - 1; row >= stateCount; row--)
    for (let k = 0; k < order; k++) byPowers[row - stateCount][k] += dot(A[k], byPowers[row]);
  return {
    A: multiply(transpose(powers.slice(0, -stateCount)), byPowers.slice(stateCount)),
    B: multiply(transpose(powers), byImpulse),
  };
}
