import { add, type Complex, multiply, ZERO } from "../network/complex.js";
import { admittanceRows } from "../network/reduce-network.js";
import type { Ledger } from "./ledger.js";
import type { RawFile } from "./parse-raw.js";
import { type Branch, readBranches } from "./read-branches.js";
import { type CaseBus, type CaseBuses, phasorOf, readBuses } from "./read-buses.js";
import { type CaseLoad, type LoadModel, readLoads } from "./read-loads.js";
import { type CaseTerminal, readTerminals } from "./read-terminals.js";
import { readTransformers } from "./read-transformers.js";
import { type CaseUnit, readUnits } from "./read-units.js";

/** A stored solution that is out by more than this at a bus, and by this share of the load, is not one. */
const UNSOLVED = { mva: 5, share: 0.002 };

/** The power flow of a RAW file, with all that is in service. */
export interface PowerCase {
  readonly baseMva: number;
  readonly buses: CaseBuses;
  readonly branches: Branch[];
  readonly loads: readonly CaseLoad[];
  readonly units: readonly CaseUnit[];
  /** The names of the units that are out of service. */
  readonly idle: ReadonlySet<string>;
  readonly terminals: readonly CaseTerminal[];
  readonly loadModel: LoadModel | undefined;
  /** Whether the stored voltages are a solution. */
  readonly solved: boolean;
}

/** Reads a case. Where it is solved, the stored voltages tell what its DC lines and FACTS devices supply. */
export function readCase(raw: RawFile, loadModel: LoadModel | undefined, ledger: Ledger): PowerCase {
  const buses = readBuses(raw, ledger);
  const branches = [...readBranches(raw, buses), ...readTransformers(raw, buses)];
  const { units: listed, idle } = readUnits(raw, buses);
  const [loads, terminals] = [readLoads(raw, buses, loadModel), readTerminals(raw, buses)];
  const read = { baseMva: raw.baseMva, buses, branches, loads, units: listed, idle, terminals, loadModel };
  raw
    .records("substation")
    .forEach(() => ledger.count("Substation", "ignored", 0, "its nodes and switches do not split its buses"));
  raw.records("GNE").forEach(() => ledger.count("GNE device", "ignored", 0));

  // PSS/E leaves out a generator on a load bus, and other programs do not. The stored solution tells which was meant.
  const withAll = findMismatches(read);
  const units = listed.filter(({ name, bus, mw, mvar }) => {
    const { re, im } = withAll.get(bus) ?? ZERO;
    if (bus.type > 1 || Math.hypot(re + mw, im + mvar) >= Math.hypot(re, im) / 2) return true;
    ledger.count("Generator on a load bus", "ignored", mw, "the stored solution leaves it out");
    idle.add(name);
    return false;
  });

  const mismatches = findMismatches({ ...read, units });
  const open = new Set(terminals.map(({ bus }) => bus));
  const most = Math.max(UNSOLVED.mva, UNSOLVED.share * loads.reduce((sum, { mw }) => sum + Math.abs(mw), 0));
  const solved = [...mismatches].every(([bus, { re, im }]) => open.has(bus) || Math.hypot(re, im) <= most);
  for (const bus of solved ? open : []) {
    const here = terminals.filter((terminal) => terminal.bus === bus);
    const unscheduled = here.filter(({ scheduled }) => !scheduled);
    const { re, im } = mismatches.get(bus) ?? ZERO;
    for (const terminal of here) terminal.mvar += im / here.length;
    for (const terminal of unscheduled) terminal.mw += re / unscheduled.length;
  }
  return { ...read, units, solved };
}

/** The MW and Mvar that each bus lacks, for the flows that the stored voltages drive out of it. */
export function findMismatches(read: Omit<PowerCase, "solved">): Map<CaseBus, Complex> {
  const { baseMva, branches, buses } = read;
  const voltages = new Map(buses.all.map((bus) => [bus.id, phasorOf(bus)]));
  const rows = admittanceRows({ baseMva, branches, buses: buses.all }, new Set(voltages.keys()));
  const mismatches = new Map(
    buses.all.map((bus) => {
      const terms = [...(rows.get(bus.id) ?? [])].map(([other, entry]) =>
        multiply(entry, voltages.get(other) ?? ZERO),
      );
      const { re, im } = terms.reduce(add, ZERO);
      return [bus, multiply(phasorOf(bus), { re: baseMva * re, im: -baseMva * im })];
    }),
  );
  const draw = (bus: CaseBus, re: number, im: number): unknown =>
    mismatches.set(bus, add(mismatches.get(bus) ?? ZERO, { re, im }));
  for (const { bus, mw, mvar } of read.loads) draw(bus, mw, mvar);
  for (const { bus, mw, mvar } of [...read.units, ...read.terminals]) draw(bus, -mw, -mvar);
  return mismatches;
}
