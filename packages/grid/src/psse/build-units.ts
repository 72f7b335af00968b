import { InputError } from "@drefc/files";
import type { Renewable } from "../format/device-schema.js";
import type { Machine } from "../format/machine-schema.js";
import type { ModelEntry } from "../format/model-schema.js";
import type { Network } from "../format/network-schema.js";
import { MACHINE_FIELDS, ROLES } from "../models/define-model.js";
import type { Ledger } from "./ledger.js";
import { kindOf, type UnitDynamics, type UnitModel } from "./read-dynamics.js";
import { type LoadModel, WHOLLY } from "./read-loads.js";
import type { CaseUnit } from "./read-units.js";

/** The inertia that stands for an infinite bus. */
const INFINITE_SECONDS = 1e6;
const LEAST_INERTIA_SECONDS = 0.1;
/** Unknown models on this share of the generation change the frequency too much to be overlooked. */
const LARGE_SHARE = 0.05;

/** The units of a grid. */
export interface BuiltUnits {
  readonly machines: Machine[];
  readonly renewables: Renewable[];
  readonly injections: Network["injections"][number][];
}

/** Makes each unit a machine, a converter or a negative load as PSS/E's netting does, and counts its models. */
export function buildUnits(
  units: readonly CaseUnit[],
  dynamics: ReadonlyMap<string, UnitDynamics>,
  voltageOf: (unit: CaseUnit) => number,
  netted: LoadModel,
  ledger: Ledger,
): BuiltUnits {
  const built: BuiltUnits = { machines: [], renewables: [], injections: [] };
  const gaps = { governor: new Map<string, number>(), generator: new Map<string, number>() };
  for (const unit of units) {
    const { name, bus, mw, mvar, ratedMva } = unit;
    const { models, unknown } = dynamics.get(name) ?? { models: [], unknown: [] };
    // A converter that absorbs power has no place among the renewables.
    const absorbs = mw < 0 && kindOf({ models, unknown }) === "converter";
    const kind = absorbs ? undefined : kindOf({ models, unknown });
    const roles: readonly string[] = kind ? ROLES[kind] : [];
    const has = (role: string): boolean => models.some(({ model }) => model.role === role);
    const classical = models.some((model) => model.name === "GENCLS");
    const used = models.filter(({ called, model: { role }, note }) => {
      const needs =
        role === "stabiliser" ? "exciter" : role === "plant control" ? "electrical control" : role;
      const acts = roles.includes(role) && has(needs) && !(classical && needs === "exciter");
      if (!acts)
        ledger.count(
          called,
          "ignored",
          mw,
          absorbs ? "its converter absorbs power" : "its unit has no model for it to act on",
        );
      else ledger.count(called, note ? "approximated" : "exact", mw, note);
      return acts;
    });
    for (const { name: model, role } of unknown) {
      const governs = kind === "machine" && !has("governor") && (role ?? "governor") === "governor";
      const gap = governs
        ? gaps.governor
        : !kind && (role ?? "generator") === "generator"
          ? gaps.generator
          : undefined;
      gap?.set(model, (gap.get(model) ?? 0) + Math.abs(mw));
      ledger.count(model, "ignored", mw, governs ? "unknown, so its unit does not govern" : "unknown");
    }
    if (!kind)
      ledger.count(
        "Unit with no generator model",
        "approximated",
        mw,
        mw < 0 ? "a constant power" : `netted, as a negative load of constant ${netted}`,
      );
    const common = { name, bus: bus.id, mw, mvar };
    if (kind === "machine") built.machines.push(buildMachine(unit, used, voltageOf(unit), ledger));
    else if (mw < 0) built.injections.push({ bus: bus.id, mw, mvar, slack: false });
    else
      built.renewables.push({
        ...common,
        ratedMw: mostMw(unit),
        ...(kind ? { ratedMva, models: used.map(toEntry) } : { zip: WHOLLY[netted] }),
      });
  }
  const totalMw = units.reduce((sum, { mw }) => sum + Math.abs(mw), 0);
  warnOfGap(
    gaps.governor,
    totalMw,
    "GOVERNORS",
    "Those units do not govern here, so frequencies fall too far. Replace each with a known model, such as TGOV1, IEEEG1, HYGOV or GGOV1.",
    ledger,
  );
  warnOfGap(
    gaps.generator,
    totalMw,
    "GENERATORS",
    "Those units have no inertia or governor here. Replace each with GENROU, GENSAL or GENCLS.",
    ledger,
  );
  return built;
}

function warnOfGap(
  gap: ReadonlyMap<string, number>,
  totalMw: number,
  what: string,
  remedy: string,
  ledger: Ledger,
): void {
  if (gap.size === 0) return;
  const mw = [...gap.values()].reduce((sum, each) => sum + each);
  const share = Math.min(1, mw / totalMw || 0);
  const headline = `unknown ${what.toLowerCase()} on ${(100 * share).toFixed(1)} % of the generation`;
  const start =
    share >= LARGE_SHARE ? `DO NOT RELY ON THIS GRID: ${headline.toUpperCase()}` : `There are ${headline}`;
  ledger.warn(`${start} (${[...gap.keys()].join(", ")}; ${Math.round(mw)} MW). ${remedy}`);
}

/** The most that a unit may be dispatched. Many cases give 9999 for PT. */
function mostMw({ fields, mw, ratedMva }: CaseUnit): number {
  return Math.max(Math.min(fields.number("PT", ratedMva), ratedMva), mw, 0.001);
}

function toEntry({ name, model, values }: UnitModel): ModelEntry {
  const own = Object.entries(values).filter(
    ([key]) => model.role !== "generator" || !(key in MACHINE_FIELDS),
  );
  return { model: name, parameters: Object.fromEntries(own) };
}

function buildMachine(
  unit: CaseUnit,
  models: readonly UnitModel[],
  voltagePu: number,
  ledger: Ledger,
): Machine {
  const { name, fields, bus, mw, mvar, ratedMva } = unit;
  const [{ values, place, called }] = models.filter(({ model }) => model.role === "generator");
  const { H, D, Xdp = Math.max(fields.number("ZX", 1), 0.001) } = values;
  const infinite = H === 0 && called === "GENCLS";
  if (infinite)
    ledger.warn(
      `Unit ${name} is an infinite bus (${place}), so the frequency cannot fall. Give it its real inertia.`,
    );
  if ((!infinite && H < LEAST_INERTIA_SECONDS) || D < 0 || Xdp < 0.001) {
    throw new InputError(
      `${place}, in ${called}: H, D and X′d are ${H}, ${D} and ${Xdp}. Give at least 0.1, 0 and 0.001.`,
    );
  }
  if (!(voltagePu >= 0.7 && voltagePu <= 1.3))
    fields.fail(`unit ${name} is at ${voltagePu} pu. Solve the case, or check RT, XT and GTAP.`);
  return {
    name,
    bus: bus.id,
    mw,
    mvar,
    maxMw: mostMw(unit),
    voltagePu,
    slack: false,
    ratedMva,
    inertiaSeconds: infinite ? INFINITE_SECONDS : H,
    transientReactancePu: Xdp,
    resistancePu: Math.max(fields.number("ZR", 0), 0),
    dampingPu: D,
    swingDampingPu: 0,
    models: models.map(toEntry),
  };
}
