import type { Requirement } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import type { PlantLink, PlantLoad } from "@drefc/plant";
import type { Detection } from "@drefc/stream";
import type { LiveController } from "@drefc/workflow";

/** What a conventional control knows of its system. Every saved controller has these fields. */
export interface System extends Requirement {
  readonly reading: {
    readonly nominalHz: number;
    readonly stepSeconds: number;
    readonly detection?: Partial<Detection>;
  };
  readonly resources?: readonly PlantLoad[];
  readonly links?: readonly PlantLink[];
}

/** The inputs that a control moves. */
export type Inputs = "resources" | "links";

/**
 * A control that reads only the frequency. It takes each sample in turn, and gives the MW of each load or link:
 * the very same array for as long as they do not change.
 */
export type Rule = (frequencyHz: number) => readonly number[];

/** Runs rules for the loads, the links or both as a live object. Links get a set point at every sample. */
export function toLive(system: System, rules: Partial<Record<Inputs, Rule>>): LiveController<never> {
  const parts = (["resources", "links"] as const).flatMap((inputs) => {
    const [rule, devices = []] = [rules[inputs], system[inputs]];
    const field = inputs === "links" ? "linkMw" : "shedMw";
    return rule ? { rule, devices, field, heldMw: devices.map(() => 0) as readonly number[] } : [];
  });
  return {
    push({ frequencyHz }) {
      const changes = parts.flatMap((part) => {
        const [beforeMw, amountsMw] = [part.heldMw, part.rule(frequencyHz)];
        part.heldMw = amountsMw;
        const due = part.field === "linkMw" || amountsMw.some((mw, index) => mw !== beforeMw[index]);
        return due ? [[part.field, byName(part.devices, amountsMw)]] : [];
      });
      return { actions: changes.length > 0 ? [Object.fromEntries(changes)] : [] };
    },
  };
}

/** The frequency that lies this share of the way from nominal down to the limit. */
export function atDepth({ reading: { nominalHz }, limitHz }: System, depth: number): number {
  return nominalHz - depth * (nominalHz - limitHz);
}

/** A value for each device, under its name. */
export function byName(
  devices: readonly { name: string }[],
  values: readonly number[],
): Record<string, number> {
  return Object.fromEntries(devices.map(({ name }, index) => [name, values[index]]));
}

/** The value of each device, or 0 for one left out. A name that no device has is refused. */
export function inOrder(
  devices: readonly { name: string }[],
  values: Readonly<Record<string, number>>,
  place: string,
): number[] {
  const names = devices.map(({ name }) => name);
  const unknown = Object.keys(values).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`${place}: there is no "${unknown}". Choose from ${names.join(", ")}.`);
  }
  return names.map((name) => (Object.hasOwn(values, name) ? values[name] : 0));
}
