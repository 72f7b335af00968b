import { InputError } from "@drefc/files";
import type { Grid } from "../format/grid-schema.js";
import { solveIsland, type SolvedIsland } from "../network/solve-island.js";
import type { Ledger } from "./ledger.js";
import { regulateRemotely } from "./regulate-remotely.js";
import { findMismatches, type PowerCase } from "./read-case.js";

/** A solution with a voltage further than this from 1 pu, and from the stored one, is not that of a working grid. */
const DOUBTFUL_PU = 0.2;

/** What a bus lacks in the stored solution. */
export interface Mismatch {
  readonly bus: number;
  readonly mw: number;
  readonly mvar: number;
}

/**
 * Solves a case's island from its stored voltages. If it has no solution, the mismatches become fixed injections,
 * which makes the stored voltages one.
 */
export function settleCase(
  read: PowerCase,
  buses: ReadonlySet<number>,
  grid: Grid,
  ledger: Ledger,
): { grid: Grid; island: SolvedIsland; mismatch: Mismatch } {
  const mismatches = [...findMismatches(read)]
    .filter(([{ id }]) => buses.has(id))
    .map(([{ id }, { re, im }]) => ({ bus: id, mw: re, mvar: im }));
  const size = ({ mw, mvar }: Mismatch): number => Math.hypot(mw, mvar);
  const mismatch = mismatches.reduce((largest, each) => (size(each) > size(largest) ? each : largest));
  const fault = `the stored voltages are not a solution: bus ${mismatch.bus} is out by ${size(mismatch).toFixed(0)} MVA`;
  const all = new Set(grid.network.buses.map(({ id }) => id));
  try {
    const regulated = read.solved ? grid : regulateRemotely(grid, read.units);
    const island = solveIsland(regulated, all);
    const strays = island.point.voltages.some(({ re, im }, position) =>
      [1, island.network.stored?.[position].voltagePu ?? 1].every(
        (near) => Math.abs(Math.hypot(re, im) - near) > DOUBTFUL_PU,
      ),
    );
    if (!read.solved && !strays) {
      ledger.warn(
        `In this case ${fault}. It is solved again, with its taps and shunts as stored and with no reactive limits.`,
      );
    }
    if (!strays) return { grid: regulated, island, mismatch };
  } catch (error) {
    if (!(error instanceof InputError) || read.buses.all.every(({ degrees }) => Math.abs(degrees) < 1e-6))
      throw error;
  }
  ledger.warn(
    `DO NOT RELY ON THIS GRID: THE CASE HAS NO POWER FLOW, and ${fault}. Fixed injections make up each mismatch. Solve the case, and import it again.`,
  );
  const stored = new Map(grid.network.buses.map(({ id, start }) => [id, start?.voltagePu ?? 1]));
  const injections = [
    ...grid.network.injections.filter(({ voltagePu }) => voltagePu === undefined),
    ...mismatches.filter((each) => size(each) > 0.1).map((each) => ({ ...each, slack: false })),
  ];
  const machines = grid.machines.map((machine) => ({ ...machine, voltagePu: stored.get(machine.bus) ?? 1 }));
  const forced = { ...grid, machines, network: { ...grid.network, injections } };
  return { grid: forced, island: solveIsland(forced, all), mismatch };
}
