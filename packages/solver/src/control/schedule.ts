import { toList, type Given } from "@drefc/arguments";
import {
  COUNT,
  FINITE,
  NON_NEGATIVE,
  readList,
  readMatrix,
  readPerItem,
  type PerItem,
  type Rule,
} from "../checks.js";
import { dot, quadraticForm } from "../dot.js";
import { checkOrdered, clamp, readBox, type Bounds, type Box } from "../quadratic/box.js";
import { readPositiveDefinite, type PositiveDefinite } from "../quadratic/positive-definite.js";
import type { Softening } from "./action-search.js";
import { SCHEDULE_KEYS } from "./keys.js";
import { blendsOf, costOverKnots, overKnots, readBlocks } from "./move-blocking.js";
import { ceilingsOf, floorsOf, readDemand, type ControlSituation } from "./situation.js";
import { createTwoSidedSearch } from "./two-sided-search.js";
import { judge, type ControlResult } from "./verdict.js";

/** A model whose inputs may change at every step of a horizon. Bounds and ramps are given for each input. */
export interface ScheduleModel extends Bounds {
  /** Rows × (steps·inputs). Column k·inputs + j is the effect of input j at step k. */
  readonly forcedResponse: readonly ArrayLike<number>[];
  /**
   * R of one step, inputs × inputs, in the cost Σₖ uₖᵀRuₖ. One number serves for all inputs. They are then counted
   * from another field's list, or from `blocks`, and failing that there is one.
   */
  readonly cost: PositiveDefinite;
  /** Adds Σₖ Σⱼ moveCost[j]·(uₖⱼ − uₖ₋₁ⱼ)² to the objective, counted from the previous input. Default: 0. */
  readonly moveCost?: PerItem;
  /** The largest rise in one step. Default: Infinity. */
  readonly rampUp?: PerItem;
  /** The largest fall in one step, as a positive amount. Default: Infinity. */
  readonly rampDown?: PerItem;
  /** Lengths in steps that sum to the horizon. Each block has one variable for each input. Default: all 1. */
  readonly blocks?: ArrayLike<number>;
  /**
   * By default an input jumps at the start of a block and is held, so it can move by one ramp step in each block.
   * With `true` it moves evenly through the block, and can use the ramp at every step.
   */
  readonly interpolate?: boolean;
  /** Default: the limit is hard. Bounds and ramps always are. */
  readonly soften?: Softening;
}

/** What changes from one tick to the next. */
export interface ScheduleSituation extends ControlSituation {
  /**
   * The input last applied. One outside the bounds is moved onto them: bounds come before ramps.
   * Required with ramps, `moveCost` or `interpolate`.
   */
  readonly previous?: PerItem;
}

/** `action` and the indices in `active` count block·inputs + input. */
export type ScheduleResult = ControlResult & {
  /** Steps × inputs. A moving-horizon controller applies the first. */
  readonly inputs: readonly (readonly number[])[];
};

/** A schedule model that has been checked and factorised. It keeps nothing from one solve for the next. */
export interface PreparedSchedule {
  solve(situation: Given<ScheduleSituation>): ScheduleResult;
}

const RAMP: Rule = { holds: (value) => value >= 0, words: "at least 0" };

/** How many inputs there are, where the cost is one number. */
function countInputs(model: Given<ScheduleModel & Partial<ScheduleSituation>>, columns: number): number {
  const { lower, upper, rampUp, rampDown, moveCost, previous, blocks } = model;
  const lists = [lower, upper, rampUp, rampDown, moveCost, previous].map(toList);
  const listed = lists.find((list) => Array.isArray(list))?.length;
  if (listed || blocks === undefined) return listed || 1;
  const steps = readList("blocks", blocks, COUNT).reduce((sum, length) => sum + length);
  return columns % steps === 0 ? columns / steps : 1;
}

function countSteps(columns: number, inputs: number): number {
  if (columns % inputs === 0) return columns / inputs;
  throw new RangeError(
    `forcedResponse must have ${inputs} columns for each step, as cost has ${inputs} inputs, but has ${columns}.`,
  );
}

/** Rows for −(xᵦ − xᵦ₋₁) ≥ −rise, then for xᵦ − xᵦ₋₁ ≥ −fall. In the first block the previous input is in the floor. */
function rampRows(size: number, inputs: number): number[][] {
  return [-1, 1].flatMap((sign) =>
    Array.from({ length: size }, (_, variable) =>
      Array.from({ length: size }, (_, column) =>
        column === variable ? sign : column === variable - inputs ? -sign : 0,
      ),
    ),
  );
}

function createSchedule(model: Given<ScheduleModel>): PreparedSchedule {
  const forcedResponse = readMatrix("forcedResponse", model.forcedResponse);
  const columns = forcedResponse[0].length;
  const stepCost = readPositiveDefinite("cost", model.cost, () => countInputs(model, columns));
  const count = stepCost.length;
  const horizon = countSteps(columns, count);
  const modelBox = checkOrdered(readBox(model, count));
  const { moveCost = 0, rampUp = Infinity, rampDown = Infinity, interpolate = false, soften } = model;
  if (typeof interpolate !== "boolean")
    throw new TypeError(`interpolate must be true or false, but is ${interpolate}.`);
  const blocks = readBlocks(model.blocks, horizon);
  const blends = blendsOf(blocks, interpolate);
  const stepRise = readPerItem("rampUp", rampUp, count, RAMP);
  const stepFall = readPerItem("rampDown", rampDown, count, RAMP);
  const [rise, fall] = [stepRise, stepFall].map((ramps) =>
    blocks.flatMap((length) => ramps.map((ramp) => ramp * (interpolate ? length : 1))),
  );
  const size = rise.length;
  const movePrices = readPerItem("moveCost", moveCost, count, NON_NEGATIVE);
  const needsPrevious =
    [...stepRise, ...stepFall].some(Number.isFinite) ||
    movePrices.some((price) => price > 0) ||
    blends[0].share < 1;

  // The first `count` columns over the knots belong to the previous input, which is known at each solve.
  const knotRows = forcedResponse.map((row) => overKnots(row, blends, count));
  const knotCost = costOverKnots(stepCost, movePrices, blends).slice(count);
  const search = createTwoSidedSearch({
    cost: knotCost.map((row, index) =>
      row.slice(count).map((value, other) => (value + knotCost[other][count + index]) / 2),
    ),
    limitRows: knotRows.map((row) => row.slice(count)),
    hardRows: rampRows(size, count),
    lattice: { steps: rise.map(() => 0), maxNodes: 1 },
    soften,
  });
  const repeated = (values: readonly number[]): number[] =>
    rise.map((_, variable) => values[variable % count]);

  function reachFrom(previous: readonly number[], box: Box): Box {
    const [lower, upper] = [[...previous], [...previous]];
    for (let variable = 0; variable < size; variable++) {
      lower.push(Math.max(lower[variable] - fall[variable], box.lower[variable]));
      upper.push(Math.min(upper[variable] + rise[variable], box.upper[variable]));
    }
    return { lower: lower.slice(count), upper: upper.slice(count) };
  }

  /** The input at every step, with the solver's last rounding taken out of the bounds and ramps. */
  function unfold(knots: readonly number[], { lower, upper }: Box): number[] {
    const inputs = knots.slice(0, count);
    for (const { block, share } of blends)
      for (let input = 0; input < count; input++) {
        const before = inputs[inputs.length - count];
        const wanted =
          (1 - share) * knots[block * count + input] + share * knots[(block + 1) * count + input];
        const least = Math.max(lower[input], before - stepFall[input]);
        inputs.push(Math.min(Math.max(wanted, least), upper[input], before + stepRise[input]));
      }
    return inputs.slice(count);
  }

  function solve(situation: Given<ScheduleSituation>): ScheduleResult {
    const demand = readDemand(situation, knotRows.length);
    const bounds = checkOrdered(readBox(situation, count, modelBox));
    if (needsPrevious && situation.previous === undefined)
      throw new TypeError(
        "previous must be an array of the inputs last applied: ramps, moveCost and interpolate count from it.",
      );
    const { previous: lastApplied = 0 } = situation;
    const previous = clamp(readPerItem("previous", lastApplied, count, FINITE), bounds);
    const box = { lower: repeated(bounds.lower), upper: repeated(bounds.upper) };
    const lessPrevious = (level: number, row: number): number => level - dot(previous, knotRows[row]);
    const floors = floorsOf(demand).map(lessPrevious);
    for (let variable = 0; variable < size; variable++)
      floors.push(-rise[variable] - (previous[variable] ?? 0));
    for (let variable = 0; variable < size; variable++)
      floors.push(-fall[variable] + (previous[variable] ?? 0));
    const linear = knotCost.map((row) => 2 * dot(previous, row));
    const choice = search({
      linear,
      floors,
      ceilings: ceilingsOf(demand)?.map(lessPrevious),
      box,
      reach: reachFrom(previous, box),
      resting: repeated(previous),
    });

    const knots = previous.concat(choice.solution);
    const flat = unfold(knots, bounds);
    const inputs = blends.map((_, step) => flat.slice(step * count, (step + 1) * count));
    const sources = flat.map((_, column) => {
      const knot = blends[Math.floor(column / count)].block * count + (column % count);
      return Math.abs(knots[knot]) + Math.abs(knots[knot + count]);
    });
    const { predicted, verdict } = judge(forcedResponse, flat, demand, soften !== undefined, sources);
    const active = choice.active.map(({ kind, index, multiplier }): ScheduleResult["active"][number] =>
      kind === "hard"
        ? { kind: index < size ? "rampUp" : "rampDown", index: index % size, multiplier }
        : { kind, index, multiplier },
    );
    const cost = inputs.reduce((sum, input) => sum + quadraticForm(stepCost, input), 0);
    return Object.assign(verdict, {
      action: choice.solution,
      inputs,
      cost,
      predicted,
      optimal: choice.proven,
      active,
    });
  }
  return { solve };
}

/**
 * Checks, blocks and factorises a model once, for a call of {@link solveSchedule} at every tick.
 *
 * @example
 * const regulator = prepareSchedule({ forcedResponse: [[1, 0], [1, 1]], cost: [1], rampUp: 2 });
 * regulator.solve({ freeResponse: [0, -5], limit: 0, previous: [0] }).inputs; // [[2], [3]]
 */
export function prepareSchedule(model: Given<ScheduleModel>): PreparedSchedule {
  SCHEDULE_KEYS.model(model);
  const { solve } = createSchedule(model);
  return {
    solve(situation) {
      SCHEDULE_KEYS.situation(situation);
      return solve(situation);
    },
  };
}

/**
 * DREFC-U for inputs that vary in time, within bounds and ramp limits. The statuses are those of `solveControl`.
 *
 * @example
 * solveSchedule({ forcedResponse: [[1, 1]], cost: [1], freeResponse: [-5], limit: 0 }).inputs;
 * // [[2.5], [2.5]]
 */
export function solveSchedule(problem: Given<ScheduleModel & ScheduleSituation>): ScheduleResult {
  SCHEDULE_KEYS.problem(problem);
  return createSchedule(problem).solve(problem);
}
