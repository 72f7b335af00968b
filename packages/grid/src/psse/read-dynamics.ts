import { InputError } from "@drefc/files";
import { type Model, parameterFault, type ROLES } from "../models/define-model.js";
import { MODELS } from "../models/registry.js";
import { parseNumber } from "./fields.js";
import type { Ledger } from "./ledger.js";
import type { DyrRecord } from "./parse-dyr.js";
import type { CaseLoad } from "./read-loads.js";
import type { CaseUnit } from "./read-units.js";
import { type CalledModel, calledModel, standIn } from "./stand-ins.js";

/** Models of loads and their relays end in the scope that they apply to: a bus, an owner, a zone, an area or all. */
const LOAD_MODEL = /^(?:CLOD|IEEL|LDFR|CIM[56W]|CMLD|EXTL|ACMT|LDS[H3T]|LVS[H3]|DLSH|UVUF)(BL|OW|ZN|AR|AL)/;

/** A record of a unit, read as one of our models. */
export interface UnitModel {
  /** Its name in the file, and the name of the model that it is read as. */
  readonly called: string;
  readonly name: string;
  readonly model: Model;
  readonly place: string;
  readonly values: Readonly<Record<string, number>>;
  /** How it differs from the published model, if it does. */
  readonly note: string | undefined;
  /** The second machine that a steam governor drives. */
  readonly partner?: string;
}

/** The models of a unit that are simulated, and those that are not. */
export interface UnitDynamics {
  readonly models: UnitModel[];
  readonly unknown: CalledModel[];
}

/** Gives each record to its unit. Those that have none in service are counted as ignored. */
export function readDynamics(
  records: readonly DyrRecord[],
  read: {
    readonly units: readonly CaseUnit[];
    readonly idle: ReadonlySet<string>;
    readonly loads: readonly CaseLoad[];
  },
  ledger: Ledger,
): Map<string, UnitDynamics> {
  const dynamics = new Map<string, UnitDynamics>(
    read.units.map(({ name }) => [name, { models: [], unknown: [] }]),
  );
  const strangers = new Set<string>();
  const loadMw = sumLoads(read.loads);
  for (const record of records) {
    const called = calledModel(record);
    const name = `${record.bus}:${record.id}`;
    const scope = LOAD_MODEL.exec(called.name)?.[1];
    const unit = scope ? undefined : dynamics.get(name);
    const model = unit && readModel(record, called, ledger);
    if (model) {
      const earlier = unit.models.findIndex((other) => other.model.role === model.model.role);
      // PSS/E too lets a later record replace an earlier one.
      if (earlier >= 0)
        ledger.count(unit.models.splice(earlier, 1)[0].called, "ignored", 0, "a later record replaces it");
      unit.models.push(model);
    } else if (unit) unit.unknown.push(called);
    else if (scope) {
      ledger.count(
        called.name,
        "ignored",
        loadMw.get(scope === "AL" ? scope : scope + record.bus) ?? 0,
        "the loads stay static",
      );
    } else if (read.idle.has(name)) ledger.count(called.name, "ignored", 0, "its unit is out of service");
    else {
      if (MODELS.has(called.name)) strangers.add(`${name} (${record.place})`);
      ledger.count(called.name, "ignored", 0, "it belongs to no unit of the case");
    }
  }
  if (strangers.size > 0) {
    ledger.warn(
      `${strangers.size} records are for units that the RAW file lacks, such as ${[...strangers][0]}. Check that the two files belong together.`,
    );
  }
  shareCrossCompound(dynamics);
  return dynamics;
}

function sumLoads(loads: readonly CaseLoad[]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const { bus, area, zone, mw } of loads) {
    for (const key of ["AL", `BL${bus.id}`, `AR${area}`, `ZN${zone}`])
      sums.set(key, (sums.get(key) ?? 0) + mw);
  }
  return sums;
}

function readModel({ place }: DyrRecord, called: CalledModel, ledger: Ledger): UnitModel | undefined {
  const read = MODELS.has(called.name)
    ? { model: called.name, values: called.values, note: undefined }
    : standIn(called);
  const model = read && MODELS.get(read.model);
  if (!model) return undefined;
  const fail = (fault: string): never => {
    throw new InputError(`${place}, in ${called.name}: ${fault}`);
  };
  const { parameters } = model;
  const numbers = read.values.map((text, index) => {
    // The identifiers of a second machine and of a circuit may be letters.
    const isId = ["M", "CKT"].includes(parameters[index]) && model.role !== "stabiliser";
    const value = parseNumber(text || "0");
    if (isId || !Number.isNaN(value)) return value || 0;
    const remedy = index < parameters.length ? "Give a number." : "End the record with a slash before it.";
    return fail(`${parameters[index] ?? `value ${index + 1}`} is "${text.slice(0, 40)}". ${remedy}`);
  });
  if (numbers.length < parameters.length) {
    fail(
      `there are ${numbers.length} values, and the model takes ${parameters.length}: ${parameters.join(" ")}. Add the rest.`,
    );
  }
  if (numbers.slice(parameters.length).some((value) => value !== 0)) {
    ledger.warn(
      `${place}: ${called.name} takes ${parameters.length} values, and the rest of its ${numbers.length} are ignored.`,
    );
  }
  const values = Object.fromEntries(parameters.map((name, index) => [name, numbers[index]]));
  const fault = parameterFault(model, values);
  if (fault) fail(fault);
  const note = read.note ?? (model.caveat?.(values) || undefined);
  const partner = values.JBUS ? `${Math.abs(values.JBUS)}:${read.values[1].toUpperCase()}` : undefined;
  return { called: called.name, name: read.model, model, place, values, note, partner };
}

/** Gives each machine of a cross-compound set its own copy of the governor, with the stages of its own shaft. */
function shareCrossCompound(dynamics: ReadonlyMap<string, UnitDynamics>): void {
  for (const { models } of dynamics.values()) {
    const index = models.findIndex(({ partner }) => partner !== undefined);
    if (index < 0) continue;
    const shared = models[index];
    const forShaft = (first: number): UnitModel | undefined => {
      const stages = [0, 2, 4, 6].map((stage) => shared.values[`K${first + stage}`]);
      const total = stages.reduce((sum, share) => sum + share);
      const shares = stages.flatMap((share, stage) => [
        [`K${2 * stage + 1}`, share / total],
        [`K${2 * stage + 2}`, 0],
      ]);
      const values = { ...shared.values, ...Object.fromEntries(shares), JBUS: 0, M: 0 };
      const note = "each shaft of a cross-compound set has a copy, on its own rating";
      return total > 0 ? { ...shared, values, note, partner: undefined } : undefined;
    };
    const [partner, own, other] = [dynamics.get(shared.partner ?? ""), forShaft(1), forShaft(2)];
    if (!own || !other) continue;
    models[index] = own;
    if (!partner?.models.some(({ model }) => model.role === "governor")) partner?.models.push(other);
  }
}

/** Whether a unit is a synchronous machine, a converter, or neither as far as its records tell. */
export function kindOf({ models }: UnitDynamics): keyof typeof ROLES | undefined {
  const has = (role: string): boolean => models.some(({ model }) => model.role === role);
  return has("generator") ? "machine" : has("converter") ? "converter" : undefined;
}
