import { InputError } from "@drefc/files";
import type { Network } from "../format/network-schema.js";
import { findIslands } from "../network/islands.js";
import type { TableRow } from "./matlab-tables.js";

const [HOLDS_VOLTAGE, SLACK] = [2, 3];

/**
 * A case's generators as injections, with MATPOWER's choices: the last set point at a bus holds, and where the slack
 * has no generator in service, the first PV bus takes its place.
 *
 * @param types The type of each bus, in the order of the bus table.
 * @param generators The rows of those in service.
 */
export function assignRoles(
  network: Network,
  types: ReadonlyMap<number, number>,
  generators: readonly TableRow[],
  path: string,
): { injections: Network["injections"]; warnings: string[] } {
  const warnings: string[] = [];
  const setPoints = new Map<number, number>();
  for (const { line, values } of generators) {
    const [bus, voltagePu] = [values[0], values[5]];
    if (types.get(bus) !== HOLDS_VOLTAGE && types.get(bus) !== SLACK) continue;
    const earlier = setPoints.get(bus) ?? voltagePu;
    if (earlier !== voltagePu) {
      warnings.push(
        `${path}, line ${line}: bus ${bus} has the set points ${earlier} and ${voltagePu} pu. The last holds, as in MATPOWER. Give its generators one Vg.`,
      );
    }
    setPoints.set(bus, voltagePu);
  }
  const holding = [...types.keys()].filter((bus) => setPoints.has(bus));
  const slackBuses = new Set<number>();
  for (const island of findIslands(network)) {
    const place = `${path}: the island of bus ${[...island][0]}`;
    const held = holding.filter((bus) => island.has(bus));
    const slacks = held.filter((bus) => types.get(bus) === SLACK);
    if (held.length === 0) {
      throw new InputError(
        `${place} has no generator in service at a bus of type 2 or 3. Connect the island, give it one, or set the type of its buses to 4.`,
      );
    }
    if (slacks.length > 1) {
      throw new InputError(
        `${place} has ${slacks.length} buses of type 3: ${slacks.join(", ")}. Set the type of all but one to 2.`,
      );
    }
    if (slacks.length === 0) {
      warnings.push(
        `${place} has no generator in service at a bus of type 3, so its first PV bus, ${held[0]}, is the slack, as in MATPOWER.`,
      );
    }
    slackBuses.add(slacks[0] ?? held[0]);
  }
  const injections = generators.map(({ values: [bus, mw, mvar] }) => ({
    bus,
    mw,
    mvar,
    ...(setPoints.has(bus) && { voltagePu: setPoints.get(bus) }),
    // Only the first generator of the bus finds it in the set.
    slack: slackBuses.delete(bus),
  }));
  return { injections, warnings };
}
