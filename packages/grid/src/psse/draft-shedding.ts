import type { Grid } from "../format/grid-schema.js";
import type { RawFile } from "./parse-raw.js";
import type { CaseLoad } from "./read-loads.js";

const MOST_GROUPS = 6;
/** A region with less of the load than this is shed with the rest. */
const LEAST_SHARE = 0.02;
/** The load that may be shed: this many times the largest trip, within these shares of the whole. */
const SHEDDABLE = { trips: 2, least: 0.1, most: 0.5 };

/** Groups the loads by area, or else by zone or by bus, and meters the voltage at the largest load of each group. */
export function draftShedding(
  grid: Grid,
  raw: RawFile,
  caseLoads: readonly CaseLoad[],
  largestTripMw: number,
): Grid {
  const present = new Set(grid.loads.map(({ name }) => name));
  const drawing = caseLoads.filter(({ name, mw }) => mw > 0 && present.has(name)).sort((a, b) => b.mw - a.mw);
  const totalMw = sumMw(drawing);
  const byRegion = (section: "area" | "zone"): CaseLoad[][] =>
    group(drawing, (load) => load[section], totalMw);
  const section = (["area", "zone"] as const).find((each) => byRegion(each).length > 1);
  const titles = new Map(
    raw.records(section ?? "").map(([fields]) => [fields.number("I"), fields.text("NAME").slice(0, 60)]),
  );
  const keyOf = (load: CaseLoad): number => (section ? load[section] : load.bus.id);
  const groups = group(drawing, keyOf, totalMw);
  const names = groups.map((loads) => {
    const key = keyOf(loads[0]);
    if (loads.some((load) => keyOf(load) !== key)) return "Other loads";
    return `${section === "area" ? "Area" : section ? "Zone" : "Bus"} ${key} ${titles.get(key) ?? ""}`.trim();
  });
  const share = Math.min(
    SHEDDABLE.most,
    Math.max(SHEDDABLE.least, (SHEDDABLE.trips * largestTripMw) / totalMw),
  );
  const groupOf = new Map(groups.flatMap((loads, index) => loads.map(({ name }) => [name, names[index]])));
  const voltageBuses = [...new Set(groups.map(([{ bus }]) => bus.id))];
  return {
    ...grid,
    loads: grid.loads.map((load) => ({ ...load, group: groupOf.get(load.name) })),
    shedGroups: groups.map((loads, index) => ({
      name: names[index],
      maxMw: Number((share * sumMw(loads)).toPrecision(3)),
      cost: 1,
    })),
    measurements: { ...grid.measurements, voltageBuses },
  };
}

/** The largest regions each by itself, and then the rest together. */
function group(loads: readonly CaseLoad[], keyOf: (load: CaseLoad) => number, totalMw: number): CaseLoad[][] {
  const regions = new Map<number, CaseLoad[]>();
  for (const load of loads)
    (regions.get(keyOf(load)) ?? regions.set(keyOf(load), []).get(keyOf(load)))?.push(load);
  const sorted = [...regions.values()].sort((a, b) => sumMw(b) - sumMw(a));
  const large = sorted.filter((region) => sumMw(region) >= LEAST_SHARE * totalMw);
  const own = large.slice(0, sorted.length > MOST_GROUPS ? MOST_GROUPS - 1 : MOST_GROUPS);
  const rest = sorted.slice(own.length).flat();
  return rest.length > 0 ? [...own, rest.sort((a, b) => b.mw - a.mw)] : own;
}

function sumMw(loads: readonly CaseLoad[]): number {
  return loads.reduce((sum, { mw }) => sum + mw, 0);
}
