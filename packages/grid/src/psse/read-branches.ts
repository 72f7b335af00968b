import type { Network } from "../format/network-schema.js";
import type { Complex } from "../network/complex.js";
import type { RawFile } from "./parse-raw.js";
import { type CaseBus, type CaseBuses, isJumper } from "./read-buses.js";

/** What stands for an impedance of zero where two buses cannot be made one, as across a winding. */
const LEAST_PU = 1e-5;

/** A line or a transformer. */
export type Branch = Network["branches"][number];

/** An impedance that is safe to divide by. */
export function atLeastSmall(impedance: Complex): Complex {
  return Math.hypot(impedance.re, impedance.im) < LEAST_PU ? { re: 0, im: LEAST_PU } : impedance;
}

/** The branch between two buses, or none if they are one. */
export function connect(from: CaseBus, to: CaseBus, impedance: Complex, rest: Partial<Branch>): Branch[] {
  const { re, im } = atLeastSmall(impedance);
  const plain = { chargingPu: 0, ratio: 1, shiftDegrees: 0 };
  return from === to
    ? []
    : [{ from: from.id, to: to.id, resistancePu: re, reactancePu: im, ...plain, ...rest }];
}

/** Reads the lines and switches in service, and adds the shunts at their ends to their buses. */
export function readBranches(raw: RawFile, buses: CaseBuses): Branch[] {
  return [...raw.records("branch"), ...raw.records("switching device")].flatMap(([fields]) => {
    const [from, to] = [buses.at(fields, "I"), buses.at(fields, "J")];
    if (!from || !to || fields.number("ST", 1) === 0) return [];
    const chargingPu = fields.number("B", 0);
    from.shuntMw += raw.baseMva * fields.number("GI", 0);
    from.shuntMvar += raw.baseMva * (fields.number("BI", 0) + (from === to ? chargingPu : 0));
    to.shuntMw += raw.baseMva * fields.number("GJ", 0);
    to.shuntMvar += raw.baseMva * fields.number("BJ", 0);
    if (isJumper(fields)) return [];
    const ratio = fields.number("RATIO", 0) === 0 ? 1 : fields.positive("RATIO");
    const impedance = { re: fields.number("R", 0), im: fields.number("X") };
    return connect(from, to, impedance, { chargingPu, ratio, shiftDegrees: fields.number("ANGLE", 0) });
  });
}
