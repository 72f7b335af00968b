import { MACHINE_FIELDS, parameterFault, ROLES } from "../models/define-model.js";
import { MODELS, withMachineFields } from "../models/registry.js";
import type { Renewable } from "./device-schema.js";
import type { Grid } from "./grid-schema.js";
import type { Machine } from "./machine-schema.js";

/** Whether any unit of a grid has standard models. */
export function hasModels({ machines, renewables }: Grid): boolean {
  return machines.some(({ models }) => models) || renewables.some(({ models }) => models);
}

/** What is wrong with the standard models of a grid. */
export function* modelFaults(grid: Grid): Generator<string> {
  const modelled = hasModels(grid);
  for (const [index, machine] of grid.machines.entries()) {
    const { fluxDecay, governor, swingDampingPu, resistancePu } = machine;
    if (modelled && (fluxDecay || governor || swingDampingPu > 0)) {
      yield `machines[${index}]: fluxDecay, governor and swingDampingPu do not go with the models that this grid has. Give this machine models too, such as GENROU, SEXS and TGOV1.`;
    }
    if (!modelled && resistancePu !== undefined) {
      yield `machines[${index}].resistancePu: only a grid with models has stator resistances. Remove it.`;
    }
    yield* unitFaults(`machines[${index}].models`, machine);
  }
  for (const [index, plant] of grid.renewables.entries()) {
    if (plant.models && (plant.overFrequency || plant.zip)) {
      yield `renewables[${index}]: overFrequency and zip do not go with models. Set its response in those.`;
    }
    yield* unitFaults(`renewables[${index}].models`, plant);
  }
}

function* unitFaults(place: string, unit: Machine | Renewable): Generator<string> {
  if (!unit.models) return;
  const machine = "inertiaSeconds" in unit ? unit : undefined;
  const roles: readonly string[] = ROLES[machine ? "machine" : "converter"];
  const taken = new Set<string>();
  for (const [index, entry] of unit.models.entries()) {
    const model = MODELS.get(entry.model);
    const at = `${place}[${index}]`;
    if (!model || !roles.includes(model.role)) {
      const names = [...MODELS].filter(([, { role }]) => roles.includes(role)).map(([name]) => name);
      yield `${at}.model: there is no model "${entry.model}" for such a unit. Choose from ${names.join(", ")}.`;
      continue;
    }
    if (taken.has(model.role)) yield `${at}: the unit has a ${model.role} already. Keep one.`;
    taken.add(model.role);
    const expected = model.parameters.filter(
      (name) => model.role !== "generator" || !(name in MACHINE_FIELDS),
    );
    const unknown = Object.keys(entry.parameters).find((name) => !expected.includes(name));
    if (unknown !== undefined) {
      yield `${at}.parameters: unknown field "${unknown}". Those of ${entry.model} are ${expected.join(", ") || "none"}.`;
    }
    const missing = expected.find((name) => !(name in entry.parameters));
    if (missing !== undefined) yield `${at}.parameters.${missing} is missing. Add it.`;
    const fault = parameterFault(model, machine ? withMachineFields(entry, machine) : entry.parameters);
    if (fault) yield `${at}: ${fault}`;
  }
  if (!machine && !taken.has("converter")) yield `${place}: there is no converter. Add a REGCA1.`;
}
