import { eigenvalueModuli } from "../algebra/bound-radius.js";
import { leadingAxes, symmetricEigen } from "../algebra/decompositions.js";
import { gram, multiply, scaleColumns, sumOfSquares } from "../algebra/rows.js";
import { rootStepWeights, type Problem } from "./problem.js";
import { createProjector, type Projection } from "./projection.js";
import { realize, type Dynamics } from "./realize.js";
import { refine } from "./refine.js";
import type { Summary } from "./summary.js";

/** Past this growth over the horizon, one mode would drown the others in rounding. */
const MOST_GROWTH = 1e9;
/** How many free responses beyond the order the refinement sees. */
const SPARE_RESPONSES = 4;
/** Iterations times parameters squared. It keeps a model of many states, whose realisation is good, to seconds. */
const MOST_WORK = 1e5;
const MOST_ITERATIONS = 40;
/** The bound is soft at first, since a stiff one stalls the search, and then firm. */
const FIRMNESS = [0.003, 1];
/** Gains too small for another iteration: as shares of the least error, and of the trajectories' energy. */
const NEGLIGIBLE_ERROR = 1e-5;
const NEGLIGIBLE_ENERGY = 1e-20;
/** The share of the error that growing modes must remove. Spare modes otherwise grow to fit the last steps' noise. */
const CASE_FOR_GROWTH = 0.05;

/** Realises A and C from the summary, refines them on the multi-step error, and finds B for them. */
export function fitDynamics(
  problem: Problem,
  summary: Summary,
  mostOrder: number,
  bound: number = Infinity,
): Dynamics & Projection {
  const { horizon, stateCount } = problem;
  const { stepResponses, leastError } = summary;
  const weighted = scaleColumns(summary.freeResponses, rootStepWeights(problem));
  const { vectors } = leadingAxes(symmetricEigen(gram(weighted)), mostOrder + SPARE_RESPONSES, 0);
  const freeResponses = vectors.length > 0 ? multiply(vectors, summary.freeResponses) : summary.freeResponses;
  const project = createProjector(problem, { ...summary, freeResponses });

  // The impulse responses show the modes that only the inputs excite.
  const impulses = stepResponses.map((row) => row.map((value, k) => value - (row[k - stateCount] ?? 0)));
  const start = realize([...freeResponses, ...impulses], stateCount, mostOrder);
  const order = start.A.length;
  const parameterCount = (order + stateCount) * Math.min(order, stateCount);
  const energy = sumOfSquares(weighted) + sumOfSquares(stepResponses);
  const refineWithin = (maxSpectralRadius: number): Dynamics & Projection => {
    let dynamics = start;
    for (const firmness of FIRMNESS)
      dynamics = refine(dynamics, project, {
        iterations: Math.min(MOST_ITERATIONS, Math.floor(MOST_WORK / parameterCount ** 2)),
        maxSpectralRadius,
        stiffness: firmness * horizon * Math.sqrt(energy),
        negligibleGain: NEGLIGIBLE_ERROR * leastError + NEGLIGIBLE_ENERGY * energy,
      });
    return { ...dynamics, ...project(dynamics) };
  };

  const stable = refineWithin(Math.min(bound, 1));
  const misfit = sumOfSquares(stable.residuals);
  const needed = misfit - CASE_FOR_GROWTH * (misfit + leastError) - NEGLIGIBLE_ENERGY * energy;
  if (bound <= 1 || needed <= 0 || eigenvalueModuli(start.A)[0] <= 1) return stable;
  const growing = refineWithin(Math.min(bound, MOST_GROWTH ** (1 / horizon)));
  return sumOfSquares(growing.residuals) < needed ? growing : stable;
}
