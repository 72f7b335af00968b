import { add, divide, multiply } from "../network/complex.js";
import type { Fields } from "./fields.js";
import type { RawFile } from "./parse-raw.js";
import { type Branch, connect } from "./read-branches.js";
import { type CaseBus, type CaseBuses, phasorOf } from "./read-buses.js";

/** A generator in service. */
export interface CaseUnit {
  /** `BUS:ID`. */
  readonly name: string;
  readonly fields: Fields;
  /** The bus of its terminals. */
  readonly bus: CaseBus;
  readonly mw: number;
  readonly mvar: number;
  readonly ratedMva: number;
  /** Whether its record puts it on a swing bus. */
  readonly swing: boolean;
  /** The bus whose voltage it holds, and that voltage. */
  readonly regulates: { readonly bus: CaseBus; readonly voltagePu: number } | undefined;
}

/** Reads the generators in service, and names the others. */
export function readUnits(raw: RawFile, buses: CaseBuses): { units: CaseUnit[]; idle: Set<string> } {
  const [units, idle, seen] = [[] as CaseUnit[], new Set<string>(), new Set<string>()];
  for (const [fields] of raw.records("generator")) {
    const bus = buses.at(fields, "I");
    const name = `${fields.number("I")}:${fields.id("ID")}`;
    if (seen.has(name)) fields.fail(`unit ${name} is listed twice. Give each its own ID.`);
    seen.add(name);
    if (!bus || fields.number("STAT", 1) === 0) {
      idle.add(name);
      continue;
    }
    const regulated = (bus.type === 2 && buses.find(fields.number("IREG", 0))) || bus;
    units.push({
      name,
      fields,
      bus,
      mw: fields.number("PG", 0),
      mvar: fields.number("QG", 0),
      ratedMva: fields.number("MBASE", 0) === 0 ? raw.baseMva : fields.positive("MBASE"),
      swing: bus.type === 3,
      regulates: bus.type > 1 ? { bus: regulated, voltagePu: fields.number("VS", 1) } : undefined,
    });
  }
  return { units, idle };
}

/**
 * Moves a unit behind the step-up transformer that its record gives, if any. The power flow knows nothing of that
 * transformer, so the stored power is that on its high side.
 */
export function behindStepUp(
  unit: CaseUnit,
  baseMva: number,
  buses: CaseBuses,
  branches: Branch[],
): CaseUnit {
  const { fields, bus, mw, mvar, ratedMva } = unit;
  const scale = baseMva / ratedMva;
  const impedance = { re: scale * fields.number("RT", 0), im: scale * fields.number("XT", 0) };
  if (impedance.re === 0 && impedance.im === 0) return unit;
  const ratio = fields.number("GTAP", 0) === 0 ? 1 : fields.positive("GTAP");
  const inner = divide(phasorOf(bus), { re: ratio, im: 0 });
  const current = divide({ re: mw / baseMva, im: -mvar / baseMva }, { re: inner.re, im: -inner.im });
  const terminals = buses.add(add(inner, multiply(impedance, current)));
  branches.push(...connect(bus, terminals, impedance, { ratio }));
  const loss = baseMva * (current.re ** 2 + current.im ** 2);
  return {
    ...unit,
    bus: terminals,
    mw: mw + loss * impedance.re,
    mvar: mvar + loss * impedance.im,
  };
}
