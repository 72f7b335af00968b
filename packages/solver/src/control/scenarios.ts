import { toRows, toSamples, type Given } from "@drefc/arguments";
import { FINITE, readList, readMatrix, readNumber, type Rule } from "../checks.js";
import { createControl, type ControlModel, type PreparedControl } from "./control.js";
import { checkScenarioKeys } from "./keys.js";
import { readDemand, type ControlSituation, type Demand } from "./situation.js";
import type { ControlResult } from "./verdict.js";

/** A control problem that must hold under sampled prediction errors. */
export interface ScenarioProblem extends ControlModel, Omit<ControlSituation, "ceiling"> {
  /** Predicted minus actual. For each scenario, one error for all rows or one for each row. */
  readonly errors: ArrayLike<number> | readonly ArrayLike<number>[];
  /** The share of scenarios that must hold. Default: 1. */
  readonly confidence?: number;
  /**
   * Both give the same action. `reduced`, the default, keeps only the binding scenario of each row, which is
   * exact because errors add to the response. `full` poses one constraint for each scenario and row.
   */
  readonly formulation?: "reduced" | "full";
}

/** The status and the shortfall cover every scenario that is kept. `predicted` is without errors. */
export type ScenarioResult = ControlResult & {
  /** The scenarios given up, in the order in which they were. */
  readonly discarded: readonly number[];
};

const SHARE: Rule = { holds: (value) => value > 0 && value <= 1, words: "above 0 and at most 1" };

/** For each scenario, one error or one for each row. */
function readErrors(given: Given<ScenarioProblem["errors"]>, rows: number): number[][] {
  if (typeof (given as ArrayLike<unknown>)?.[0] === "number")
    return readList("errors", given as ArrayLike<number>, FINITE).map((error) => [error]);
  const errors = toSamples(given);
  return readMatrix("errors", errors, errors?.[0]?.length === 1 ? 1 : rows);
}

/** The largest error in each row. */
function envelope(errors: readonly number[][], kept: readonly number[]): number[] {
  const largest = errors[0].map(() => -Infinity);
  for (const scenario of kept)
    for (let row = 0; row < largest.length; row++)
      largest[row] = Math.max(largest[row], errors[scenario][row]);
  return largest;
}

function raised({ free, required }: Demand, errors: readonly number[]): Demand {
  return { free, required: required.map((level, row) => level + errors[row % errors.length]) };
}

/** The scenario whose removal should save the most: at each binding row, its lead over the next times the multiplier. */
function costliestScenario(
  errors: readonly number[][],
  kept: readonly number[],
  result: ControlResult,
): number {
  const binding =
    result.status === "feasible"
      ? result.active.filter(({ kind }) => kind === "limit")
      : [{ index: result.worstRow, multiplier: 1 }];
  const savings = new Map<number, number>();
  for (const { index: row, multiplier } of binding) {
    const [first, second] = kept.toSorted((a, b) => errors[b][row] - errors[a][row]);
    savings.set(first, (savings.get(first) ?? 0) + multiplier * (errors[first][row] - errors[second][row]));
  }
  return [...savings].sort((a, b) => b[1] - a[1])[0]?.[0] ?? -1;
}

function solveFull(
  problem: Given<ScenarioProblem>,
  demand: Demand,
  errors: readonly number[][],
): ControlResult {
  const rows = demand.free.length;
  const result = createControl({
    ...problem,
    forcedResponse: errors.flatMap(() => toRows(problem.forcedResponse)),
  }).solve({
    freeResponse: errors.flatMap(() => demand.free),
    limit: errors.flatMap((scenario) => raised(demand, scenario).required),
  });
  const active = result.active.map((entry) =>
    entry.kind === "limit" ? { ...entry, index: entry.index % rows } : entry,
  );
  const folded = { ...result, predicted: result.predicted.slice(0, rows), active };
  return folded.status === "feasible" ? folded : { ...folded, worstRow: folded.worstRow % rows };
}

/**
 * The scenario-based stochastic programme: the cheapest action that keeps the response above the limit under
 * each sampled error, after giving up at most ⌊(1 − confidence)·scenarios⌋ of them.
 *
 * With one error for each scenario the largest are given up, which is optimal. With one for each row they are
 * given up greedily, and `optimal` is false if any was.
 *
 * @example
 * solveScenarios({ forcedResponse: [[1]], cost: [1], freeResponse: [0], limit: 0, errors: [1, 3, 2, 9], confidence: 0.75 });
 * // action [3], discarded [3]
 */
export function solveScenarios(problem: Given<ScenarioProblem>): ScenarioResult {
  checkScenarioKeys(problem);
  const control = createControl(problem);
  const demand = readDemand(problem, toRows(problem.forcedResponse).length);
  const { confidence = 1, formulation = "reduced" } = problem;
  if (formulation !== "reduced" && formulation !== "full")
    throw new RangeError(`formulation must be "reduced" or "full", but is ${JSON.stringify(formulation)}.`);
  const errors = readErrors(problem.errors, demand.free.length);
  const count = errors.length;
  const spare = count - Math.ceil(readNumber("confidence", confidence, SHARE) * count * (1 - 1e-12));
  const scalar = errors[0].length === 1;

  const kept = errors.map((_, scenario) => scenario);
  const solveKept = (prepared: PreparedControl): ControlResult =>
    prepared.solve({ freeResponse: demand.free, limit: raised(demand, envelope(errors, kept)).required });
  const discarded =
    scalar && spare > 0 ? kept.sort((a, b) => errors[b][0] - errors[a][0]).splice(0, spare) : [];
  // Whole steps leave no row binding, so the multipliers come from the continuous problem.
  const continuous = problem.steps === undefined ? control : createControl({ ...problem, steps: 0 });
  while (discarded.length < spare) {
    const scenario = costliestScenario(errors, kept, solveKept(continuous));
    if (scenario < 0) break;
    discarded.push(...kept.splice(kept.indexOf(scenario), 1));
  }
  const result =
    formulation === "full"
      ? solveFull(
          problem,
          demand,
          kept.map((scenario) => errors[scenario]),
        )
      : solveKept(control);
  return { ...result, optimal: result.optimal && (scalar || discarded.length === 0), discarded };
}
