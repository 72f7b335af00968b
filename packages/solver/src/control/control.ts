import type { Given } from "@drefc/arguments";
import { COUNT, NON_NEGATIVE, readMatrix, readNumber, readPerItem, type PerItem } from "../checks.js";
import { quadraticForm } from "../dot.js";
import { checkOrdered, clamp, readBox, type Bounds } from "../quadratic/box.js";
import { readPositiveDefinite, type PositiveDefinite } from "../quadratic/positive-definite.js";
import type { Softening } from "./action-search.js";
import { latticeBox } from "./branch-and-bound.js";
import { CONTROL_KEYS } from "./keys.js";
import { ceilingsOf, floorsOf, readDemand, type ControlSituation } from "./situation.js";
import { createTwoSidedSearch } from "./two-sided-search.js";
import { judge, type ControlResult } from "./verdict.js";

/** What stays the same from one decision to the next. */
export interface ControlModel extends Bounds {
  /** Rows × variables: the effect of one unit of each variable on each row of the response. */
  readonly forcedResponse: readonly ArrayLike<number>[];
  /** R in the cost uᵀRu. */
  readonly cost: PositiveDefinite;
  /** Each variable is a whole multiple of its step. Default: 0, which is continuous. */
  readonly steps?: PerItem;
  /** The most subproblems in one search over whole steps. Default: 20,000. */
  readonly maxNodes?: number;
  /** Default: the limit is hard. */
  readonly soften?: Softening;
}

/** A model that has been checked and factorised. It keeps nothing from one solve for the next. */
export interface PreparedControl {
  solve(situation: Given<ControlSituation>): ControlResult;
}

/** Prepares a model whose keys have been checked. Its `solve` does not check the situation's. */
export function createControl(model: Given<ControlModel>): PreparedControl {
  const cost = readPositiveDefinite(
    "cost",
    model.cost,
    () => readMatrix("forcedResponse", model.forcedResponse)[0].length,
  );
  const size = cost.length;
  const limitRows = readMatrix("forcedResponse", model.forcedResponse, size);
  const modelBox = checkOrdered(readBox(model, size));
  const { steps: givenSteps = 0, maxNodes = 20_000, soften } = model;
  const steps = readPerItem("steps", givenSteps, size, NON_NEGATIVE);
  const lattice = { steps, maxNodes: readNumber("maxNodes", maxNodes, COUNT) };
  const modelLatticeBox = latticeBox(modelBox, steps);
  const search = createTwoSidedSearch({ cost, limitRows, hardRows: [], lattice, soften });
  const zeros = cost.map(() => 0);

  function solve(situation: Given<ControlSituation>): ControlResult {
    const demand = readDemand(situation, limitRows.length);
    const bounds = readBox(situation, size, modelBox);
    const box = bounds === modelBox ? modelLatticeBox : latticeBox(checkOrdered(bounds), steps);
    const { solution, proven, active } = search({
      linear: zeros,
      floors: floorsOf(demand),
      ceilings: ceilingsOf(demand),
      box,
      reach: box,
      resting: zeros,
    });
    const action = clamp(solution, bounds);
    const { predicted, verdict } = judge(limitRows, action, demand, soften !== undefined);
    return Object.assign(verdict, {
      action,
      cost: quadraticForm(cost, action),
      predicted,
      optimal: proven,
      // Bounds that only the search over steps imposed are not the caller's.
      active: active.filter((entry): entry is typeof entry & ControlResult["active"][number] =>
        entry.kind === "lower" || entry.kind === "upper"
          ? solution[entry.index] === box[entry.kind][entry.index]
          : entry.kind !== "hard",
      ),
    });
  }
  return { solve };
}

/**
 * Checks, copies and factorises a model once, for many calls of {@link solveControl} with the same matrices.
 *
 * @example
 * const control = prepareControl({ forcedResponse: [[0.002], [0.004]], cost: [1], lower: 0, upper: 500 });
 * control.solve({ freeResponse: [49.4, 48.6], limit: 49, margin: 0.1 }).action; // [125]
 */
export function prepareControl(model: Given<ControlModel>): PreparedControl {
  CONTROL_KEYS.model(model);
  const { solve } = createControl(model);
  return {
    solve(situation) {
      CONTROL_KEYS.situation(situation);
      return solve(situation);
    },
  };
}

/**
 * DREFC-U: the action u of least cost uᵀRu with freeResponse + forcedResponse·u ≥ limit + margin in every row.
 *
 * When there is none, the status is `infeasible` and the action is the best effort: the least worst shortfall
 * over the rows that some input can move, and among those actions the cheapest.
 *
 * @example
 * solveControl({ forcedResponse: [[0.004]], cost: [1], freeResponse: [48.6], limit: 49, steps: 30 }).action; // [120]
 */
export function solveControl(problem: Given<ControlModel & ControlSituation>): ControlResult {
  CONTROL_KEYS.problem(problem);
  return createControl(problem).solve(problem);
}
