import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Grid, importPsse, traceTrip } from "@drefc/grid";
import { formatMs, type Row, speedRow } from "../row.js";

const SHARED = fileURLToPath(new URL("../../../../shared/psse/", import.meta.url));
const EXAMPLE = fileURLToPath(new URL("../../../examples/psse/twelve-bus", import.meta.url));
const SECONDS = 21;
const MOST_MB = 500;
const [FEW, MANY] = [50, 400];

/** The least CPU time of some traces of a grid's largest trip, each with its own validation and power flow. */
function traceMs(grid: Grid, unit: string, repeats: number, seconds: number = SECONDS): number {
  const times = Array.from({ length: repeats }, () => {
    const before = process.cpuUsage();
    const { collapse } = traceTrip(grid, { unit, seconds });
    if (collapse) throw new Error(`The trip of ${unit} ends in ${collapse}.`);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

/** Copies of a grid in a chain. The first keeps its names and its slack. */
function chain(grid: Grid, count: number): Grid {
  const copies = <Item>(items: readonly Item[], copy: (item: Item, shift: number) => Item): Item[] =>
    Array.from({ length: count }, (_, index) => items.map((item) => copy(item, 1000 * index))).flat();
  const place = <Device extends { name: string; bus: number }>(device: Device, shift: number): Device => ({
    ...device,
    name: shift === 0 ? device.name : `${device.name} ${shift}`,
    bus: device.bus + shift,
  });
  const { buses, branches } = grid.network;
  const ties = copies([branches[0]], (branch, shift) => ({
    ...branch,
    from: shift + 2,
    to: shift - 998,
  })).slice(1);
  const lines = copies(branches, (branch, shift) => ({
    ...branch,
    from: branch.from + shift,
    to: branch.to + shift,
  }));
  return {
    ...grid,
    network: {
      ...grid.network,
      buses: copies(buses, (bus, shift) => ({ ...bus, id: bus.id + shift })),
      branches: [...lines, ...ties],
    },
    machines: copies(grid.machines, (machine, shift) => ({
      ...place(machine, shift),
      slack: machine.slack && shift === 0,
    })),
    loads: copies(grid.loads, place),
    renewables: copies(grid.renewables, place),
  };
}

/** Imported cases against real time, by CPU time on one core, and how that time grows with the buses. */
export async function run(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, times, repeats] of [
    ["npcc", 200, 20],
    ["activsg2000", 10, 2],
  ] as const) {
    const work = `${name}, ${SECONDS} s with its largest trip`;
    if (!existsSync(SHARED + name)) {
      rows.push({
        work,
        ours: "../shared/psse is missing",
        result: "",
        target: `≥ ${times}×`,
        met: undefined,
      });
      continue;
    }
    const { grid, trips } = await importPsse(`${SHARED}${name}/case.raw`, `${SHARED}${name}/case.dyr`, {
      limitHz: 59.3,
    });
    rows.push(speedRow(work, traceMs(grid, trips[0].unit, repeats), "real time", 1000 * SECONDS, times));
  }
  const mb = Math.round(process.resourceUsage().maxRSS / 1024);
  const memory = {
    work: "The most memory for those, with their imports",
    ours: `${mb} MB`,
    result: `${mb} MB`,
  };
  rows.push({ ...memory, target: `≤ ${MOST_MB} MB`, met: existsSync(SHARED) ? mb <= MOST_MB : undefined });

  const { grid, trips } = await importPsse(`${EXAMPLE}.raw`, `${EXAMPLE}.dyr`, { limitHz: 59.3 });
  const [few, many] = [FEW, MANY].map((count) => traceMs(chain(grid, count), trips[0].unit, 3, 6));
  const growth = many / few / (MANY / FEW);
  const buses = grid.network.buses.length;
  return [
    ...rows,
    {
      work: `A chain of ${buses * MANY} buses, 6 s`,
      ours: formatMs(many),
      peer: `${buses * FEW} buses ${formatMs(few)}`,
      result: `${growth.toFixed(2)}× the time for each bus`,
      target: "≤ 2×",
      met: growth <= 2,
    },
  ];
}
