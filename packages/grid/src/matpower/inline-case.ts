import { InputError } from "@drefc/files";
import { z } from "zod";
import { busesOf, type Link, linkSchema, loadSchema, renewableSchema } from "../format/device-schema.js";
import { type Parsed, voltagePu } from "../format/fields.js";
import { type Grid, gridSchema } from "../format/grid-schema.js";
import { machineSchema } from "../format/machine-schema.js";
import { parseGrid } from "../format/parse-grid.js";
import { findIslands } from "../network/islands.js";
import type { MatpowerCase } from "./read-case.js";
import { solveCase } from "./solve-case.js";

const mw = z.number().optional();
const power = { mw, mvar: z.number().optional() };

/** A grid file that takes its network, and any power or voltage that it leaves out, from a MATPOWER case. */
export const caseGridSchema = gridSchema.extend({
  network: z.strictObject({ matpower: z.string().min(1) }),
  machines: z
    .array(machineSchema.omit({ slack: true }).extend({ mw, voltagePu: voltagePu.optional() }))
    .min(1),
  loads: z.array(loadSchema.extend(power)).default([]),
  renewables: z.array(renewableSchema.extend(power)).default([]),
  links: z.array(linkSchema.extend(power)).default([]),
});

interface Device extends Pick<Link, "name" | "bus"> {
  readonly mw?: number;
  readonly mvar?: number;
}

interface CaseEntry {
  readonly bus: number;
  readonly mw: number;
  readonly mvar: number;
}

/**
 * Joins the devices of a grid file to a case. A device replaces what the case has at its bus. The case's
 * other loads get the default model, and its other generators stay as injections of constant power.
 */
export function inlineCase(
  dynamics: Parsed<typeof caseGridSchema>,
  matpower: MatpowerCase,
  label: string,
  onWarning?: (message: string) => void,
): Grid {
  const stored = join(dynamics, matpower, label);
  // A machine holds a voltage and a converter holds its Mvar. The case's generator may hold the other of the two.
  const holdsVoltage = (bus: number): boolean | undefined => {
    const generator = matpower.network.injections.find((injection) => injection.bus === bus);
    return generator && generator.voltagePu !== undefined;
  };
  const swapsRole =
    dynamics.machines.some(({ bus }) => holdsVoltage(bus) === false) ||
    [...dynamics.renewables, ...dynamics.links].flatMap(busesOf).some(holdsVoltage);
  for (const warning of matpower.warnings) onWarning?.(warning);
  return swapsRole ? join(dynamics, solveCase(matpower, stored), label) : stored;
}

function join(dynamics: Parsed<typeof caseGridSchema>, matpower: MatpowerCase, label: string): Grid {
  const { injections } = matpower.network;
  const sources = [...dynamics.machines, ...dynamics.renewables, ...dynamics.links];
  const generation = (device: Device): Omit<CaseEntry, "bus"> =>
    claim(device, sources, injections, "generator", label);
  const slackBuses = injections
    .filter(({ slack }) => slack)
    .map(({ bus }) => {
      const isTaken =
        sources.flatMap(busesOf).includes(bus) && dynamics.machines.every((unit) => unit.bus !== bus);
      // A converter cannot be the slack, so it hands that to a machine.
      const island = isTaken ? findIslands(matpower.network).find((buses) => buses.has(bus)) : undefined;
      return dynamics.machines.find((unit) => island?.has(unit.bus))?.bus ?? bus;
    });
  const machines = dynamics.machines.map((machine) => {
    const here = injections.filter(({ bus }) => bus === machine.bus);
    const first = dynamics.machines.find(({ bus }) => bus === machine.bus) === machine;
    return {
      ...machine,
      mw: generation(machine).mw,
      voltagePu: machine.voltagePu ?? here.at(0)?.voltagePu ?? matpower.storedVoltagesPu.get(machine.bus),
      slack: first && slackBuses.includes(machine.bus),
    };
  });
  const document = {
    ...dynamics,
    network: { ...matpower.network, injections: unclaimed(injections, sources) },
    machines,
    renewables: dynamics.renewables.map((plant) => ({ ...plant, ...generation(plant) })),
    links: dynamics.links.map((link) => ({ ...link, ...generation(link) })),
    loads: [
      ...dynamics.loads.map((load) => ({
        ...load,
        ...claim(load, dynamics.loads, matpower.loads, "load", label),
      })),
      ...unclaimed(matpower.loads, dynamics.loads).map((load) => ({
        name: `Load at bus ${load.bus}`,
        ...load,
      })),
    ],
  };
  return parseGrid(document, label);
}

/** A device's own power, or else the case's: all that is at its bus, or one entry for each device in order. */
function claim(
  device: Device,
  devices: readonly Device[],
  entries: readonly CaseEntry[],
  kind: string,
  label: string,
): Omit<CaseEntry, "bus"> {
  const claimed = busesOf(device).flatMap((bus) => {
    const here = entries.filter((entry) => entry.bus === bus);
    const rivals = devices.filter((other) => busesOf(other).includes(bus));
    if (rivals.length === here.length) return [here[rivals.indexOf(device)]];
    if (rivals.length === 1 && here.length > 0) return here;
    if (device.mw !== undefined) return [];
    throw new InputError(
      here.length === 0
        ? `${label}: "${device.name}" is at bus ${bus}, where the case has no ${kind} in service. Correct the bus, or give its mw.`
        : `${label}: "${device.name}" is one of ${rivals.length} devices at bus ${bus}, where the case has ${here.length}. Give the mw of each.`,
    );
  });
  const total = (field: "mw" | "mvar"): number =>
    device[field] ?? claimed.reduce((sum, entry) => sum + entry[field], 0);
  return { mw: total("mw"), mvar: total("mvar") };
}

function unclaimed<Entry extends CaseEntry>(entries: readonly Entry[], devices: readonly Device[]): Entry[] {
  const taken = new Set(devices.flatMap(busesOf));
  return entries.filter(({ bus }) => !taken.has(bus));
}
