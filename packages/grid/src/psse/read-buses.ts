import { InputError } from "@drefc/files";
import { type Complex, polar } from "../network/complex.js";
import type { Fields } from "./fields.js";
import type { Ledger } from "./ledger.js";
import type { RawFile } from "./parse-raw.js";

/** PSS/E's own threshold for a line of zero impedance. */
const JUMPER_PU = 1e-4;

/** A bus in service, with its stored voltage. */
export interface CaseBus {
  readonly id: number;
  readonly baseKv: number;
  /** 1 for a load bus, 2 for a generator's and 3 for a swing bus. */
  type: number;
  readonly voltagePu: number;
  readonly degrees: number;
  shuntMw: number;
  shuntMvar: number;
}

/** The buses of a case. Those that lines of zero impedance join are one. */
export interface CaseBuses {
  readonly all: CaseBus[];
  /** The bus that a field names, which must be in the bus data. Undefined when it is isolated. */
  at(fields: Fields, name: string): CaseBus | undefined;
  /** The bus of a number, if it is in service. */
  find(id: number): CaseBus | undefined;
  /** Adds a bus that the case only implies, under a number above all of its own. */
  add(voltage: Complex): CaseBus;
}

/** The stored voltage of a bus. */
export function phasorOf({ voltagePu, degrees }: CaseBus): Complex {
  return polar(voltagePu, (degrees * Math.PI) / 180);
}

/** Whether a branch or a switch has no impedance to speak of. */
export function isJumper(fields: Fields): boolean {
  const [resistance, reactance] = [fields.number("R", 0), fields.number("X")];
  const turns = ![0, 1].includes(fields.number("RATIO", 0)) || fields.number("ANGLE", 0) !== 0;
  return !turns && Math.abs(resistance) < JUMPER_PU / 100 && Math.abs(reactance) <= JUMPER_PU;
}

/** Reads the buses with their fixed and switched shunts. A switched one stays at its stored value. */
export function readBuses(raw: RawFile, ledger: Ledger): CaseBuses {
  const byId = new Map<number, CaseBus | undefined>();
  let lastId = 0;
  for (const [fields] of raw.records("bus")) {
    const id = fields.positive("I");
    if (!Number.isInteger(id) || id > 1e9) fields.fail(`I is ${id}. Give a whole number.`);
    if (byId.has(id)) fields.fail(`bus ${id} is listed twice. Renumber one.`);
    // Some programs write the type of a generator at its reactive limit as -2.
    const type = Math.abs(fields.choice("IDE", 1, 2, 3, 4, -2));
    lastId = Math.max(lastId, id);
    byId.set(id, type === 4 ? undefined : readBus(fields, id, type));
    if (type === 4) ledger.count("Isolated bus", "ignored", 0, "with all that is connected to it");
  }
  if (byId.size === 0)
    throw new InputError(`${raw.path} has no bus data. Give a whole PSS/E case in the RAW format.`);

  const joined = new Map<CaseBus, CaseBus>();
  const find = (id: number): CaseBus | undefined => {
    let bus = byId.get(id);
    while (bus && joined.has(bus)) bus = joined.get(bus);
    return bus;
  };
  const at = (fields: Fields, name: string): CaseBus | undefined => {
    // A minus sign marks the metered end of a branch.
    const id = Math.abs(fields.number(name));
    return byId.has(id)
      ? find(id)
      : fields.fail(`${name} is ${id}, and there is no such bus. Correct the number.`);
  };
  for (const [fields] of [...raw.records("branch"), ...raw.records("switching device")]) {
    const [kept, lost] = [at(fields, "I"), at(fields, "J")];
    if (!kept || !lost || kept === lost || fields.number("ST", 1) === 0 || !isJumper(fields)) continue;
    joined.set(lost, kept);
    kept.type = Math.max(kept.type, lost.type);
    kept.shuntMw += lost.shuntMw;
    kept.shuntMvar += lost.shuntMvar;
    ledger.count("Line of zero impedance", "exact", 0, "its two buses are one");
  }
  for (const [fields] of [...raw.records("fixed shunt"), ...raw.records("switched shunt")]) {
    const bus = at(fields, "I");
    if (!bus || fields.number("STATUS", 1) === 0 || fields.number("STAT", 1) === 0) continue;
    bus.shuntMw += fields.number("GL", 0);
    bus.shuntMvar += fields.number("BL", 0) + fields.number("BINIT", 0);
  }
  const all = [...byId.values()].filter((bus) => bus !== undefined).filter((bus) => !joined.has(bus));
  const add = ({ re, im }: Complex): CaseBus => {
    const stored = { voltagePu: Math.hypot(re, im), degrees: (Math.atan2(im, re) * 180) / Math.PI };
    all.push({ id: ++lastId, baseKv: 0, type: 1, ...stored, shuntMw: 0, shuntMvar: 0 });
    return all[all.length - 1];
  };
  return { all, at, find, add };
}

function readBus(fields: Fields, id: number, type: number): CaseBus {
  const voltagePu = fields.number("VM", 1) || 1;
  if (!(voltagePu > 0 && voltagePu < 3))
    fields.fail(`VM is ${voltagePu}. Give it in per unit, and check the file's revision.`);
  const [shuntMw, shuntMvar] = [fields.number("GL", 0), fields.number("BL", 0)];
  return {
    id,
    baseKv: fields.number("BASKV", 0),
    type,
    voltagePu,
    degrees: fields.number("VA", 0),
    shuntMw,
    shuntMvar,
  };
}
