import { findIslands } from "../network/islands.js";
import { busesOf } from "./device-schema.js";
import type { Grid } from "./grid-schema.js";
import { listEvents } from "./scenario-schema.js";

/** What is wrong with how a grid is connected. Later faults presume that the earlier ones are mended. */
export function* topologyFaults(grid: Grid): Generator<string> {
  const known = new Set<number>();
  for (const [index, { id }] of grid.network.buses.entries()) {
    if (known.has(id)) yield `network.buses[${index}].id: bus ${id} is listed twice. Renumber one.`;
    known.add(id);
  }
  for (const { place, bus } of busReferences(grid)) {
    if (!known.has(bus))
      yield `${place}: there is no bus ${bus}. Add it to the network, or correct the number.`;
  }
  const islands = findIslands(grid.network);
  const [first] = grid.machines;
  const simulated = islands.find((island) => island.has(first.bus));
  for (const { place, bus, needsMachines } of busReferences(grid)) {
    if (needsMachines && !simulated?.has(bus)) {
      yield `${place}: no branches lead from bus ${bus} to machine "${first.name}". Only one synchronous island is simulated, so connect the bus or remove the entry.`;
    }
  }
  for (const island of islands) yield* islandFaults(grid, island);
  yield* setPointFaults(grid);
}

function* busReferences(grid: Grid): Generator<{ place: string; bus: number; needsMachines: boolean }> {
  for (const [index, branch] of grid.network.branches.entries()) {
    for (const end of ["from", "to"] as const) {
      yield { place: `network.branches[${index}].${end}`, bus: branch[end], needsMachines: false };
    }
  }
  for (const [index, { bus }] of grid.network.injections.entries()) {
    yield { place: `network.injections[${index}].bus`, bus, needsMachines: false };
  }
  const disturbed = listEvents(grid.scenarios).map(({ event }) =>
    event.kind === "loadStep" ? event.load : undefined,
  );
  for (const [index, { name, bus, shed, group }] of grid.loads.entries()) {
    yield {
      place: `loads[${index}].bus`,
      bus,
      needsMachines: shed !== undefined || group !== undefined || disturbed.includes(name),
    };
  }
  for (const list of ["machines", "renewables", "links"] as const) {
    for (const [index, device] of grid[list].entries()) {
      for (const bus of busesOf(device)) yield { place: `${list}[${index}].bus`, bus, needsMachines: true };
    }
  }
  for (const [index, bus] of grid.measurements.voltageBuses.entries()) {
    yield { place: `measurements.voltageBuses[${index}]`, bus, needsMachines: true };
  }
  const meter = grid.measurements.frequencyMeter;
  if (meter) yield { place: "measurements.frequencyMeter.bus", bus: meter.bus, needsMachines: true };
}

function* islandFaults(grid: Grid, island: ReadonlySet<number>): Generator<string> {
  const place = `the island of bus ${[...island][0]}`;
  const slacks = [...grid.machines, ...grid.network.injections].filter(
    ({ bus, slack }) => slack && island.has(bus),
  );
  if (slacks.length === 0) {
    yield `${place} has no slack. Set "slack": true on one machine or injection in it, or connect it.`;
  }
  if (slacks.length > 1) {
    yield `${place} has ${slacks.length} slacks, at buses ${slacks.map(({ bus }) => bus).join(", ")}. Keep one.`;
  }
}

function* setPointFaults({ machines, network }: Grid): Generator<string> {
  const held = new Map<number, number>();
  for (const { bus, voltagePu } of [...machines, ...network.injections]) {
    if (voltagePu === undefined) continue;
    if ((held.get(bus) ?? voltagePu) !== voltagePu) {
      yield `bus ${bus} is held at both ${held.get(bus)} and ${voltagePu} pu. Give its generators one voltagePu.`;
    }
    held.set(bus, voltagePu);
  }
}
