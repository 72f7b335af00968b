import { InputError } from "@drefc/files";
import type { Link } from "../format/device-schema.js";
import type { Grid } from "../format/grid-schema.js";
import { findIslands } from "../network/islands.js";
import { buildUnits } from "./build-units.js";
import type { Ledger } from "./ledger.js";
import type { CaseBus } from "./read-buses.js";
import type { PowerCase } from "./read-case.js";
import { kindOf, type UnitDynamics } from "./read-dynamics.js";
import type { CaseTerminal } from "./read-terminals.js";
import { behindStepUp, type CaseUnit } from "./read-units.js";

/** What a drafted link may add to its schedule, and how quickly. */
const LINK = { share: 0.1, rampPerSecond: 1, lagSeconds: 0.05 };

/** The parts of a grid that a case gives. */
export type Equipment = Pick<Grid, "network" | "machines" | "loads" | "renewables" | "links">;

/** The buses of the island whose machines generate most. The others are counted as ignored. */
export function chooseIsland(
  read: PowerCase,
  dynamics: ReadonlyMap<string, UnitDynamics>,
  label: string,
  ledger: Ledger,
): Set<number> {
  const { baseMva, buses, branches, units, loads } = read;
  const islands = findIslands({ baseMva, buses: buses.all, branches, injections: [] });
  const sum = (devices: readonly { bus: CaseBus; mw: number }[], island: ReadonlySet<number>): number =>
    devices.reduce((total, { bus, mw }) => total + (island.has(bus.id) ? Math.abs(mw) + 1e-9 : 0), 0);
  const machines = units.filter(
    ({ name }) => kindOf(dynamics.get(name) ?? { models: [], unknown: [] }) === "machine",
  );
  if (machines.length === 0) {
    throw new InputError(
      `${label}: no unit in service has a GENROU, GENSAL or GENCLS record, so nothing sets the frequency. Check that the files belong together.`,
    );
  }
  const [chosen, ...others] = islands
    .map((island) => ({ island, mw: sum(machines, island) }))
    .sort((a, b) => b.mw - a.mw);
  for (const { island } of others)
    ledger.count("Other island", "ignored", sum(loads, island), "only the largest is simulated");
  for (const { name, bus, mw } of units) {
    const { models = [], unknown = [] } = chosen.island.has(bus.id) ? {} : (dynamics.get(name) ?? {});
    for (const model of [...models.map(({ called }) => called), ...unknown.map((each) => each.name)]) {
      ledger.count(model, "ignored", mw, "its unit is in another island");
    }
  }
  return chosen.island;
}

/**
 * The equipment of one island. In a solved case each machine holds the voltage that is stored at its terminals,
 * whatever bus it regulates and whichever limit it has met. Otherwise it holds its set point, if that is its own.
 */
export function buildEquipment(
  read: PowerCase,
  dynamics: ReadonlyMap<string, UnitDynamics>,
  island: ReadonlySet<number>,
  ledger: Ledger,
): Equipment {
  const { baseMva, buses, solved } = read;
  const within = ({ bus }: { bus: CaseBus }): boolean => island.has(bus.id);
  const [branches, listed] = [read.branches.filter(({ from }) => island.has(from)), buses.all.length];
  const units = read.units.filter(within).map((unit) => behindStepUp(unit, baseMva, buses, branches));
  const setPoints = new Map(
    solved
      ? []
      : units.flatMap(({ bus, regulates }) => (regulates?.bus === bus ? [[bus, regulates.voltagePu]] : [])),
  );
  const voltageOf = ({ bus }: CaseUnit): number => setPoints.get(bus) ?? bus.voltagePu;
  const { machines, renewables, injections } = buildUnits(
    units,
    dynamics,
    voltageOf,
    read.loadModel ?? "current",
    ledger,
  );
  for (const [bus, voltagePu] of setPoints) {
    if (!machines.some((machine) => machine.bus === bus.id))
      injections.push({ bus: bus.id, mw: 0, mvar: 0, voltagePu, slack: false });
  }

  const swing = new Set(units.filter((unit) => unit.swing).map(({ name }) => name));
  const [slack] = machines.toSorted(
    (a, b) => +swing.has(b.name) - +swing.has(a.name) || b.ratedMva - a.ratedMva,
  );
  const links: Link[] = [];
  for (const device of new Set(read.terminals.map((terminal) => terminal.device))) {
    const ends = read.terminals.filter((terminal) => terminal.device === device);
    const inside = ends.filter(within);
    const link =
      inside.length === 1 && ends[0].scheduled && inside[0].mw !== 0 ? toLink(inside[0]) : undefined;
    if (link) links.push(link);
    else injections.push(...inside.map(({ bus, mw, mvar }) => ({ bus: bus.id, mw, mvar, slack: false })));
    const note = link
      ? "a link, with drafted limits"
      : inside.length > 0
        ? "fixed injections"
        : "it is in another island";
    ledger.count(
      ends[0].kind,
      inside.length > 0 ? "approximated" : "ignored",
      Math.max(...ends.map(({ mw }) => Math.abs(mw))),
      note,
    );
  }
  return {
    network: {
      baseMva,
      buses: buses.all
        .filter(({ id }, index) => island.has(id) || index >= listed)
        .map(({ id, shuntMw, shuntMvar, voltagePu, degrees }) => ({
          id,
          shuntMw,
          shuntMvar,
          start: { voltagePu, degrees },
        })),
      branches,
      injections,
    },
    machines: machines.map((machine) => ({ ...machine, slack: machine === slack })),
    loads: read.loads.filter(within).map(({ name, bus, mw, mvar, activeZip, reactiveZip }) => ({
      name,
      bus: bus.id,
      mw,
      mvar,
      activeZip,
      reactiveZip,
      frequencyGain: 0,
    })),
    renewables,
    links,
  };
}

function toLink({ kind, device, bus, mw, mvar }: CaseTerminal): Link {
  return {
    name: `DC ${device.text("NAME")} at ${bus.id}`,
    bus: bus.id,
    mw,
    mvar,
    converter: kind.startsWith("VSC") ? "voltageSource" : "lineCommutated",
    minMw: 0,
    maxMw: LINK.share * Math.abs(mw),
    rampMwPerSecond: LINK.rampPerSecond * Math.abs(mw),
    lagSeconds: LINK.lagSeconds,
    cost: 1,
  };
}
