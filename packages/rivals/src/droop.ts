import { validate } from "@drefc/files";
import type { LiveController } from "@drefc/workflow";
import { z } from "zod";
import { atDepth, byName, inOrder, type Rule, type System, toLive } from "./rule.js";
import { rounded, type Scheme } from "./scheme.js";
import { capacityMw, split } from "./split.js";

/** Proportional control of links, as plain data. */
export interface DroopSettings {
  /** Support starts under this frequency. */
  readonly startHz: number;
  /** The gain of each link, by name. */
  readonly mwPerHz: Readonly<Record<string, number>>;
}

const droopSchema = z.strictObject({
  startHz: z.number().positive(),
  mwPerHz: z.record(z.string(), z.number().nonnegative()),
});

/** A shape is the depth at which support starts. At size 1, a fall as deep as the limit would call for all the links' power. */
export const DROOP: Scheme<DroopSettings> = {
  inputs: "links",
  shapes: [[0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9]],
  sizes: [0.01, 30],
  settings(system, [depth], size) {
    const { links = [], reading, limitHz } = system;
    const totalMwPerHz = (size * capacityMw(links)) / (reading.nominalHz - limitHz);
    const gains = split(
      links.map(({ cost }) => ({ cost, maxMw: Infinity })),
      totalMwPerHz,
    );
    return { startHz: rounded(atDepth(system, depth)), mwPerHz: byName(links, gains.map(rounded)) };
  },
  parse: (document, label) => validate(droopSchema, document, label),
  prepare: prepareDroop,
};

/** A droop that starts at one depth, as a share of the way to the limit, and has every link at full power at another. */
export function droopBetween(system: System, startDepth: number, fullDepth: number): DroopSettings {
  const { links = [] } = system;
  const [startHz, fullHz] = [atDepth(system, startDepth), atDepth(system, fullDepth)];
  return {
    startHz,
    mwPerHz: byName(
      links,
      links.map(({ maxMw }) => maxMw / (startHz - fullHz)),
    ),
  };
}

/**
 * Droop control as a live object, within each link's power and ramp limits.
 *
 * @param settings Default: nothing until halfway to the limit, and full power at the limit.
 * @throws InputError when the settings are invalid, or name a link that the system lacks.
 */
export function createDroop(
  system: System,
  settings: DroopSettings = droopBetween(system, 0.5, 1),
): LiveController<never> {
  return toLive(system, { links: prepareDroop(system, DROOP.parse(settings, "The droop"))() });
}

function prepareDroop({ reading, links = [] }: System, { startHz, mwPerHz }: DroopSettings): () => Rule {
  const gains = inOrder(links, mwPerHz, "The droop: mwPerHz");
  return () => {
    let setPointsMw = links.map(() => 0);
    return (frequencyHz) => {
      const fallHz = frequencyHz < startHz ? startHz - frequencyHz : 0;
      if (fallHz === 0 && setPointsMw.every((mw) => mw === 0)) return setPointsMw;
      return (setPointsMw = links.map(({ maxMw, rampMwPerSecond }, link) => {
        const [heldMw, rampMw] = [setPointsMw[link], rampMwPerSecond * reading.stepSeconds];
        return Math.max(heldMw - rampMw, Math.min(heldMw + rampMw, maxMw, gains[link] * fallHz));
      }));
    };
  };
}
