import { InputError } from "@drefc/files";
import type { PlantDescription, PlantInputs } from "@drefc/plant";
import { clamp } from "./dynamics/clamp.js";

/**
 * The inputs as the equipment takes them: within their bounds, and with no shed load restored.
 * Gives `held` itself when they change nothing.
 */
export function admitInputs(
  { loads, links }: PlantDescription,
  held: PlantInputs,
  inputs: PlantInputs,
): PlantInputs {
  checkList("shedMw", inputs.shedMw, loads);
  checkList("linkMw", inputs.linkMw, links);
  const shedMw = loads.map(({ maxMw }, index) => clamp(inputs.shedMw[index], held.shedMw[index], maxMw));
  const linkMw = links.map(({ minMw, maxMw }, index) => clamp(inputs.linkMw[index], minMw, maxMw));
  const unchanged =
    shedMw.every((mw, index) => mw === held.shedMw[index]) &&
    linkMw.every((mw, index) => mw === held.linkMw[index]);
  return unchanged ? held : { shedMw, linkMw };
}

function checkList(
  field: string,
  values: readonly number[] | undefined,
  devices: readonly { name: string }[],
): void {
  if (values?.length !== devices.length) {
    throw new InputError(
      `inputs.${field} has ${values?.length ?? "no"} values, but the plant takes ${devices.length}. Give one for each entry of its description.`,
    );
  }
  const faulty = values.findIndex((value) => !Number.isFinite(value));
  if (faulty >= 0) {
    throw new InputError(
      `inputs.${field}[${faulty}], for "${devices[faulty].name}", is ${values[faulty]}. Give a finite number of MW.`,
    );
  }
}
