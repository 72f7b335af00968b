import { floorOf, type Requirement } from "./criteria.js";
import type { Breach, Judgement } from "./judge.js";

/** The runs that first left the criteria through one straight piece of a limit. */
export interface BreachCount {
  readonly criterion: Breach["criterion"];
  readonly events: number;
  /** The least and the most: of the limit at those moments, and of their times since the onset. */
  readonly limitHz: readonly [number, number];
  readonly afterSeconds: readonly [number, number];
}

/** Groups the first breaches of some runs, in the order of time. */
export function countBreaches(requirement: Requirement, runs: readonly Judgement[]): BreachCount[] {
  const limits = { floor: floorOf(requirement), ceiling: requirement.criteria?.ceiling ?? [] };
  const counts = new Map<string, BreachCount>();
  const widen = (value: number, [least, most]: readonly number[] = [value, value]): [number, number] => [
    Math.min(least, value),
    Math.max(most, value),
  ];
  for (const { criterion, afterSeconds, limitHz } of runs.flatMap(({ breach }) => breach ?? [])) {
    const piece = limits[criterion].findLastIndex(
      (point, at) => at === 0 || point.afterSeconds <= afterSeconds,
    );
    const key = `${criterion} ${limits[criterion][piece].hz} ${(limits[criterion][piece + 1] ?? limits[criterion][piece]).hz}`;
    const before = counts.get(key);
    counts.set(key, {
      criterion,
      events: (before?.events ?? 0) + 1,
      limitHz: widen(limitHz, before?.limitHz),
      afterSeconds: widen(afterSeconds, before?.afterSeconds),
    });
  }
  return [...counts.values()].sort((a, b) => a.afterSeconds[0] - b.afterSeconds[0]);
}

function span(values: readonly number[], decimals: number): string {
  return [...new Set(values.map((value) => Number(value.toFixed(decimals))))].join(" to ");
}

/** One breach in words: `under the floor of 49.5 Hz, 20 s after the onset, at 49.42 Hz`. */
export function describeBreach({ criterion, limitHz, afterSeconds, hz }: Breach): string {
  const count = {
    criterion,
    limitHz: [limitHz, limitHz],
    afterSeconds: [afterSeconds, afterSeconds],
  } as const;
  return `${describePlace(count)}, at ${span([hz], 4)} Hz`;
}

/** Counts in words: `2 under the floor of 49 Hz, 3.1 to 4 s after the onset; 1 over the ceiling …`. */
export function describeBreaches(counts: readonly BreachCount[]): string {
  return counts.map((count) => `${count.events} ${describePlace(count)}`).join("; ");
}

function describePlace({ criterion, limitHz, afterSeconds }: Omit<BreachCount, "events">): string {
  const side = criterion === "floor" ? "under" : "over";
  return `${side} the ${criterion} of ${span(limitHz, 3)} Hz, ${span(afterSeconds, 1)} s after the onset`;
}
