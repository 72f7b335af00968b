import { leadingAxes, symmetricEigen } from "../algebra/decompositions.js";
import { gram, multiply, scaleColumns, sumOfSquares, type Rows } from "../algebra/rows.js";
import { rootStepWeights, type Problem } from "./problem.js";
import { createProjector, type Projection } from "./projection.js";
import { realize, type Dynamics } from "./realize.js";
import { refine } from "./refine.js";
import type { Summary } from "./summary.js";

/** Past this growth over the horizon, one mode would drown the others in rounding. */
const MOST_GROWTH = 1e9;
/** How many free responses beyond the order the refinement sees. */
const SPARE_RESPONSES = 4;
/** Past this many parameters an iteration takes seconds, and the realisation stands as it is. */
const MOST_PARAMETERS = 300;
/** The share of the trajectories' energy that is not worth an iteration. */
const NEGLIGIBLE_SHARE = 1e-20;

/** Realises A and C from the summary, refines them on the multi-step error, and finds B for them. */
export function fitDynamics(
  problem: Problem,
  summary: Summary,
  mostOrder: number,
  bound: number = Infinity,
): Dynamics & Projection {
  const { horizon, stateCount } = problem;
  const weighted = scaleColumns(summary.freeResponses, rootStepWeights(problem));
  const { vectors } = leadingAxes(symmetricEigen(gram(weighted)), mostOrder + SPARE_RESPONSES, -Infinity);
  const freeResponses = vectors.length > 0 ? multiply(vectors, summary.freeResponses) : summary.freeResponses;
  const project = createProjector(problem, { ...summary, freeResponses });

  const start = realize([...freeResponses, ...impulseResponses(problem, summary)], stateCount, mostOrder);
  const order = start.A.length;
  const energy = sumOfSquares(weighted) + sumOfSquares(summary.stepResponses);
  const isSmall = (order + stateCount) * Math.min(order, stateCount) <= MOST_PARAMETERS;
  const dynamics = refine(start, project, {
    iterations: isSmall ? 40 : 0,
    maxSpectralRadius: Math.min(bound, MOST_GROWTH ** (1 / horizon)),
    stiffness: horizon * Math.sqrt(energy),
    negligibleGain: NEGLIGIBLE_SHARE * energy,
  });
  return { ...dynamics, ...project(dynamics) };
}

/** They show the modes that only the inputs excite. Each stops at the first lag that the data leave open. */
function impulseResponses({ horizon, stateCount, inputCount }: Problem, summary: Summary): Rows {
  return Array.from({ length: inputCount }, (_, input) => {
    const values: number[] = [];
    for (
      let place = input;
      place < horizon * inputCount && summary.stepFactor[place][place] > 0;
      place += inputCount
    )
      for (let j = 0; j < stateCount; j++)
        values.push(summary.stepResponses[j][place] - (summary.stepResponses[j][place - inputCount] ?? 0));
    return Float64Array.from(values);
  });
}
