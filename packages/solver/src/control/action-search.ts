import { checkKeys } from "@drefc/arguments";
import { NON_NEGATIVE, readNumber } from "../checks.js";
import { dot, quadraticForm } from "../dot.js";
import type { Box } from "../quadratic/box.js";
import { createQuadraticSolver, type Hint } from "../quadratic/quadratic-solver.js";
import { branchAndBound, type Candidate, type Lattice, type Search } from "./branch-and-bound.js";
import {
  createShortfallSolver,
  influenceOf,
  withShortfall,
  withShortfallBounds,
  type Rows,
} from "./least-shortfall.js";
import { cornerHint, shortfallBound } from "./shortfall-bound.js";

/** A price on the worst shortfall s, quadratic·s² + linear·s, paid in place of forbidding it. One must be above 0. */
export interface Softening {
  /** Default: 0. */
  readonly quadratic?: number;
  /** Default: 0. Above the sum of the limit's multipliers, it keeps the limit whenever that is possible. */
  readonly linear?: number;
}

/** The part of a control problem that stays the same between solves. The objective is xᵀ·cost·x + linear·x. */
export interface ActionSpace extends Rows {
  readonly cost: number[][];
  readonly lattice: Lattice;
  readonly soften: Softening | undefined;
}

/** The part that changes. */
export interface ActionTask {
  readonly linear: readonly number[];
  readonly floors: readonly number[];
  readonly box: Box;
  /** A box around all points that meet the hard rows. */
  readonly reach: Box;
  /** One point that meets the hard rows. */
  readonly resting: readonly number[];
}

/** The action to take, and whether it was proved the best. */
interface Choice {
  readonly best: Candidate;
  readonly proven: boolean;
}

/** An effect this small beside the same input's largest is rounding, not influence. */
const NEGLIGIBLE = 1e-9;
/** The share by which a best effort eases each floor, so that rounding cannot exclude the corner that attains it. */
const ROOM = 1e-13;
/** The solver needs some curvature. This share of a linear price changes no digit while the shortfall is below 1e24. */
const VANISHING = 1e-40;

/** What is known beforehand: a feasible action, and constraints that are likely to bind. */
interface Start {
  readonly known?: number[];
  readonly hint?: Hint;
}

/** The cheapest action in whole steps. */
type Cheapest = (linear: readonly number[], floors: readonly number[], box: Box, start?: Start) => Search;

function createCheapest(cost: number[][], rows: Rows["limitRows"], lattice: Lattice): Cheapest {
  const solve = createQuadraticSolver(
    cost.map((row) => row.map((value) => 2 * value)),
    rows,
  );
  return (linear, floors, box, { known, hint } = {}) => {
    const valueOf = (solution: number[]): number => quadraticForm(cost, solution) + dot(linear, solution);
    const relax = (within: Box, parent?: Candidate): Search => {
      const outcome = solve({ linear, floors, box: within }, parent?.active ?? hint);
      if (outcome.status !== "optimal") return { best: undefined, proven: outcome.status === "infeasible" };
      const { solution, active } = outcome;
      return { best: { solution, active, value: valueOf(solution) }, proven: true };
    };
    return branchAndBound(
      relax,
      box,
      lattice,
      known && { solution: known, active: [], value: valueOf(known) },
    );
  };
}

function createSoftened(
  space: ActionSpace,
  soften: Softening,
): (task: ActionTask, floors: number[]) => Search {
  checkKeys("soften", soften, ["quadratic", "linear"]);
  const price = readNumber("soften.linear", soften.linear ?? 0, NON_NEGATIVE);
  const quadratic = readNumber("soften.quadratic", soften.quadratic ?? 0, NON_NEGATIVE) || VANISHING * price;
  if (quadratic === 0)
    throw new RangeError(
      "soften.quadratic or soften.linear must be above 0. Leave soften out for a hard limit.",
    );
  const size = space.cost.length;
  const cost = [...space.cost.map((row) => [...row, 0]), [...space.cost.map(() => 0), quadratic]];
  const cheapest = createCheapest(cost, withShortfall(space), {
    ...space.lattice,
    steps: [...space.lattice.steps, 0],
  });
  return ({ linear, box }, floors) => {
    const { best, proven } = cheapest([...linear, price], floors, withShortfallBounds(box));
    if (best === undefined) return { best, proven };
    const active = best.active.filter(({ kind, index }) => kind === "row" || index < size);
    return { best: { ...best, solution: best.solution.slice(0, size), active }, proven };
  };
}

/** Prepares the search for the cheapest action that meets the limit or, failing that, comes closest. */
export function createActionSearch(space: ActionSpace): (task: ActionTask) => Choice {
  const { limitRows, hardRows, lattice } = space;
  const cheapest = createCheapest(space.cost, [...limitRows, ...hardRows], lattice);
  const softened = space.soften === undefined ? undefined : createSoftened(space, space.soften);
  const influence = influenceOf(limitRows);
  let leastShortfall: ReturnType<typeof createShortfallSolver> | undefined;

  /** Switches off the rows that no input can move: their shortfall must not allow one in another row. */
  function movableFloors({ floors, reach }: ActionTask): number[] {
    const moves = (value: number, column: number): boolean =>
      Math.abs(value) > NEGLIGIBLE * influence[column] && reach.lower[column] < reach.upper[column];
    return floors.map((floor, index) =>
      index >= limitRows.length || limitRows[index].some(moves) ? floor : -Infinity,
    );
  }

  function bestEffort(task: ActionTask, floors: number[]): Choice {
    const cheapestWithin = (shortfall: number, start: Start): Search => {
      const eased = floors.map((floor, index) =>
        index < limitRows.length ? floor - shortfall - ROOM * Math.abs(floor) : floor,
      );
      return cheapest(task.linear, eased, task.box, start);
    };
    // When all inputs help, the bound is attained and no linear programme is needed.
    const { shortfall, row } = shortfallBound(space, floors, task.reach);
    const direct = cheapestWithin(shortfall, {
      hint: row < 0 ? [] : cornerHint(space, { ...task, floors }, row),
    });
    if (direct.best !== undefined) return { best: direct.best, proven: direct.proven };

    const solve = (leastShortfall ??= createShortfallSolver(space));
    const safest = branchAndBound(
      (box, parent) => solve(floors, box, parent?.solution ?? task.resting),
      task.box,
      lattice,
    );
    const closest = safest.best as Candidate;
    // The actions that attain the least shortfall form a face so thin that rounding can miss it.
    for (const room of [1, 1 + 1e-9, 1 + 1e-6]) {
      const { best, proven } = cheapestWithin(closest.value * room, { known: closest.solution });
      if (best !== undefined) return { best, proven: proven && safest.proven };
    }
    return { best: closest, proven: false };
  }

  function meetLimit(task: ActionTask): Search {
    if (softened) return softened(task, movableFloors(task));
    if (shortfallBound(space, task.floors, task.reach).shortfall > 0)
      return { best: undefined, proven: true };
    return cheapest(task.linear, task.floors, task.box);
  }

  return (task) => {
    const { best, proven } = meetLimit(task);
    if (best !== undefined) return { best, proven };
    const effort = bestEffort(task, movableFloors(task));
    return { best: effort.best, proven: effort.proven && proven };
  };
}
