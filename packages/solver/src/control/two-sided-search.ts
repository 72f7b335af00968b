import type { ActiveConstraint } from "../quadratic/quadratic-solver.js";
import { createActionSearch, type ActionSpace, type ActionTask } from "./action-search.js";

/** A task in which the limit rows may have ceilings too. */
interface TwoSidedTask extends ActionTask {
  /** The most that the inputs may add to each limit row. */
  readonly ceilings: readonly number[] | undefined;
}

/** The action to take, whether it was proved the best, and what holds it back. */
interface Decision {
  readonly solution: number[];
  readonly proven: boolean;
  readonly active: ActiveConstraint<"limit" | "ceiling" | "hard" | "lower" | "upper">[];
}

/** Prepares the search for an action. A ceiling is the limit of a negated row, and those are made on first need. */
export function createTwoSidedSearch(space: ActionSpace): (task: TwoSidedTask) => Decision {
  const { limitRows } = space;
  const count = limitRows.length;
  const oneSided = createActionSearch(space);
  let twoSided: typeof oneSided | undefined;

  function search(task: TwoSidedTask): ReturnType<typeof oneSided> {
    if (task.ceilings === undefined) return oneSided(task);
    twoSided ??= createActionSearch({
      ...space,
      limitRows: [...limitRows, ...limitRows.map((row) => row.map((value) => -value))],
    });
    const { floors, ceilings } = task;
    return twoSided({
      ...task,
      floors: [...floors.slice(0, count), ...ceilings.map((ceiling) => -ceiling), ...floors.slice(count)],
    });
  }

  return (task) => {
    const { best, proven } = search(task);
    const firstHard = task.ceilings === undefined ? count : 2 * count;
    const active = best.active.map(({ kind, index, multiplier }): Decision["active"][number] => {
      if (kind !== "row") return { kind, index, multiplier };
      if (index >= firstHard) return { kind: "hard", index: index - firstHard, multiplier };
      return { kind: index < count ? "limit" : "ceiling", index: index % count, multiplier };
    });
    return { solution: best.solution, proven, active };
  };
}
