import { MODELS } from "../models/registry.js";
import type { UnitDynamics } from "./read-dynamics.js";
import type { CaseUnit } from "./read-units.js";

const TYPICAL: Readonly<Record<string, readonly number[]>> = {
  GENROU: [6, 0.04, 0.6, 0.06, 4, 0, 1.8, 1.7, 0.3, 0.55, 0.22, 0.15, 0.1, 0.4],
  SEXS: [0.1, 10, 100, 0.05, -4, 5],
  TGOV1: [0.05, 0.5, 1, 0, 2.1, 7, 0],
};

/** A steam set's models for every unit of a case that comes with no dynamics. A condenser gets no governor. */
export function typicalDynamics(units: readonly CaseUnit[]): Map<string, UnitDynamics> {
  const models = [...MODELS].flatMap(([name, model]) => {
    if (!(name in TYPICAL)) return [];
    const values = Object.fromEntries(
      model.parameters.map((parameter, index) => [parameter, TYPICAL[name][index]]),
    );
    return { called: name, name, model, place: "", values, note: "assumed, with typical values" };
  });
  const ungoverned = models.filter(({ model }) => model.role !== "governor");
  return new Map(units.map(({ name, mw }) => [name, { models: mw > 0 ? models : ungoverned, unknown: [] }]));
}
