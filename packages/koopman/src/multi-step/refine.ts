import { boundRadius, eigenvalueModuli } from "../algebra/bound-radius.js";
import { cholesky, solveCholesky } from "../algebra/cholesky.js";
import { rowSpace } from "../algebra/orthonormalize.js";
import { addScaled, dot, flatten, gram, multiplyTransposed, toRows, type Rows } from "../algebra/rows.js";
import { balance } from "./coordinates.js";
import type { Projection } from "./projection.js";
import type { Dynamics } from "./realize.js";

/** When to stop, and how far the eigenvalues may go. */
export interface Refinement {
  readonly iterations: number;
  readonly maxSpectralRadius: number;
  /** The residual for each unit by which an eigenvalue's modulus passes the bound. */
  readonly stiffness: number;
  /** A gain in the squared error too small to be worth another iteration. */
  readonly negligibleGain: number;
}

const LEAST_RELATIVE_GAIN = 1e-3;
const DIFFERENCE_STEP = 1e-7;
const MOST_DAMPING = 1e3;
const LEAST_DAMPING = 1e-14;

/**
 * Levenberg–Marquardt on the variable projection. It moves A and C only by multiples of the rows of C:
 * up to a change of coordinates that reaches all nearby dynamics, and takes n parameters for one state.
 */
export function refine(
  start: Dynamics,
  project: (dynamics: Dynamics) => Projection,
  settings: Refinement,
): Dynamics {
  const { maxSpectralRadius, stiffness, negligibleGain } = settings;
  const bounded = ({ A, C }: Dynamics): Dynamics => {
    const inside = { A: boundRadius(A, maxSpectralRadius), C };
    return balance(inside, project(inside).lower);
  };
  const residualOf = (dynamics: Dynamics): Float64Array => {
    const excess = eigenvalueModuli(dynamics.A).map(
      (size) => stiffness * Math.max(0, size - maxSpectralRadius),
    );
    return flatten([...project(dynamics).residuals, Float64Array.from(excess)]);
  };

  let dynamics = bounded(start);
  let damping = 1e-6;
  for (let iteration = 0, slow = 0; iteration < settings.iterations && slow < 2; iteration++) {
    const residual = residualOf(dynamics);
    const loss = dot(residual, residual);
    const directions = rowSpace(dynamics.C);
    const jacobian = differentiate(dynamics, directions, residual, residualOf);
    const [curvature, [slope]] = [gram(jacobian), multiplyTransposed([residual], jacobian)];
    const largest = curvature.reduce((most, row, k) => Math.max(most, row[k]), 0);

    let gain = 0;
    while (!(gain > 0) && damping < MOST_DAMPING) {
      const step = solveCholesky(cholesky(curvature, damping * largest), slope).map((value) => -value);
      const trial = moved(dynamics, directions, step);
      const trialResidual = residualOf(trial);
      gain = loss - dot(trialResidual, trialResidual);
      if (gain > 0) dynamics = balance(trial, project(trial).lower);
      damping = Math.max(LEAST_DAMPING, damping * (gain > 0 ? 0.1 : 10));
    }
    if (!(gain > 0)) break;
    slow = gain < LEAST_RELATIVE_GAIN * loss + negligibleGain ? slow + 1 : 0;
  }
  return bounded(dynamics);
}

function differentiate(
  dynamics: Dynamics,
  directions: Rows,
  residual: Float64Array,
  residualOf: (dynamics: Dynamics) => Float64Array,
): Rows {
  // Scaling the only row of C changes nothing.
  const movableRows = dynamics.A.length + (dynamics.C.length > 1 ? dynamics.C.length : 0);
  const count = movableRows * directions.length;
  return Array.from({ length: count }, (_, parameter) => {
    const step = new Float64Array(count);
    step[parameter] = DIFFERENCE_STEP;
    const slope = residualOf(moved(dynamics, directions, step));
    for (let k = 0; k < slope.length; k++) slope[k] = (slope[k] - residual[k]) / DIFFERENCE_STEP;
    return slope;
  });
}

function moved({ A, C }: Dynamics, directions: Rows, step: Float64Array): Dynamics {
  const rows = toRows([...A, ...C]);
  for (const [k, size] of step.entries())
    addScaled(rows[Math.floor(k / directions.length)], size, directions[k % directions.length]);
  return { A: rows.slice(0, A.length), C: rows.slice(A.length) };
}
