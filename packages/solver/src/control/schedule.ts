import {
  checkObject,
  FINITE,
  NON_NEGATIVE,
  readLength,
  readMatrix,
  readPerItem,
  readVector,
  type PerItem,
  type Rule,
} from "../checks.js";
import { dot, quadraticForm } from "../dot.js";
import { checkOrdered, clamp, readBox, type Bounds, type Box } from "../quadratic/box.js";
import { readPositiveDefinite, type PositiveDefinite } from "../quadratic/positive-definite.js";
import { createActionSearch, type Softening } from "./action-search.js";
import { blendsOf, costOverKnots, overKnots, readBlocks } from "./move-blocking.js";
import { floorsOf, readDemand, type ControlSituation } from "./situation.js";
import { judge, type ControlResult } from "./verdict.js";

/** A model whose inputs may change at every step of a horizon. Bounds and ramps are given for each input. */
export interface ScheduleModel extends Bounds {
  /** Rows × (steps·inputs). Column k·inputs + j is the effect of input j at step k. */
  readonly forcedResponse: readonly ArrayLike<number>[];
  /** R of one step, inputs × inputs, in the cost Σₖ uₖᵀRuₖ. */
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
  /** The input last applied. One outside the bounds is moved onto them: bounds come before ramps. */
  readonly previous: ArrayLike<number>;
}

/** `action` and the indices in `active` count block·inputs + input. */
export type ScheduleResult = ControlResult & {
  /** Steps × inputs. A moving-horizon controller applies the first. */
  readonly inputs: readonly (readonly number[])[];
};

/** A schedule model that has been checked and factorised. It keeps nothing from one solve for the next. */
export interface PreparedSchedule {
  solve(situation: ScheduleSituation): ScheduleResult;
}

const RAMP: Rule = { holds: (value) => value >= 0, words: "at least 0" };

function readForcedResponse(rows: ScheduleModel["forcedResponse"], inputs: number): number[][] {
  readLength("forcedResponse", rows);
  const columns = readLength("forcedResponse[0]", rows[0]);
  if (columns % inputs === 0) return readMatrix("forcedResponse", rows, columns);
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

/**
 * Checks, blocks and factorises a model once, for a call of {@link solveSchedule} at every tick.
 *
 * @example
 * const regulator = prepareSchedule({ forcedResponse: [[1, 0], [1, 1]], cost: [1], rampUp: 2 });
 * regulator.solve({ freeResponse: [0, -5], limit: 0, previous: [0] }).inputs; // [[2], [3]]
 */
export function prepareSchedule(model: ScheduleModel): PreparedSchedule {
  checkObject("model", model);
  const stepCost = readPositiveDefinite("cost", model.cost);
  const count = stepCost.length;
  const forcedResponse = readForcedResponse(model.forcedResponse, count);
  const modelBox = checkOrdered(readBox(model, count));
  const { moveCost = 0, rampUp = Infinity, rampDown = Infinity, interpolate = false, soften } = model;
  if (typeof interpolate !== "boolean")
    throw new TypeError(`interpolate must be true or false, but is ${interpolate}.`);
  const blocks = readBlocks(model.blocks, forcedResponse[0].length / count);
  const blends = blendsOf(blocks, interpolate);
  const stepRise = readPerItem("rampUp", rampUp, count, RAMP);
  const stepFall = readPerItem("rampDown", rampDown, count, RAMP);
  const [rise, fall] = [stepRise, stepFall].map((ramps) =>
    blocks.flatMap((length) => ramps.map((ramp) => ramp * (interpolate ? length : 1))),
  );
  const size = rise.length;

  // The first `count` columns over the knots belong to the previous input, which is known at each solve.
  const knotRows = forcedResponse.map((row) => overKnots(row, blends, count));
  const knotCost = costOverKnots(
    stepCost,
    readPerItem("moveCost", moveCost, count, NON_NEGATIVE),
    blends,
  ).slice(count);
  const search = createActionSearch({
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

  function solve(situation: ScheduleSituation): ScheduleResult {
    const demand = readDemand(situation, knotRows.length);
    const bounds = checkOrdered(readBox(situation, count, modelBox));
    const previous = clamp(readVector("previous", situation.previous, count, FINITE), bounds);
    const box = { lower: repeated(bounds.lower), upper: repeated(bounds.upper) };
    const floors = floorsOf(demand).map((floor, row) => floor - dot(previous, knotRows[row]));
    for (let variable = 0; variable < size; variable++)
      floors.push(-rise[variable] - (previous[variable] ?? 0));
    for (let variable = 0; variable < size; variable++)
      floors.push(-fall[variable] + (previous[variable] ?? 0));
    const linear = knotCost.map((row) => 2 * dot(previous, row));
    const { best, proven } = search({
      linear,
      floors,
      box,
      reach: reachFrom(previous, box),
      resting: repeated(previous),
    });

    const flat = unfold(previous.concat(best.solution), bounds);
    const inputs = blends.map((_, step) => flat.slice(step * count, (step + 1) * count));
    const { predicted, verdict } = judge(forcedResponse, flat, demand, soften !== undefined);
    const active = best.active.map(({ kind, index, multiplier }): ScheduleResult["active"][number] => {
      if (kind !== "row") return { kind, index, multiplier };
      const ramp = index - knotRows.length;
      if (ramp < 0) return { kind: "limit", index, multiplier };
      return { kind: ramp < size ? "rampUp" : "rampDown", index: ramp % size, multiplier };
    });
    const cost = inputs.reduce((sum, input) => sum + quadraticForm(stepCost, input), 0);
    return Object.assign(verdict, {
      action: best.solution,
      inputs,
      cost,
      predicted,
      optimal: proven,
      active,
    });
  }
  return { solve };
}

/**
 * DREFC-U for inputs that vary in time, within bounds and ramp limits. The statuses are those of `solveControl`.
 *
 * @example
 * solveSchedule({ forcedResponse: [[1, 1]], cost: [1], freeResponse: [-5], limit: 0, previous: [0] }).inputs;
 * // [[2.5], [2.5]]
 */
export function solveSchedule(problem: ScheduleModel & ScheduleSituation): ScheduleResult {
  checkObject("problem", problem);
  return prepareSchedule(problem).solve(problem);
}
