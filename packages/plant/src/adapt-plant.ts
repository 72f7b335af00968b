import { InputError } from "@drefc/files";
import type { Plant, PlantDescription, PlantSample } from "./plant.js";

/** What a controller was fitted to, and so needs of a plant. */
export interface PlantNeeds {
  readonly nominalHz: number;
  readonly stepSeconds: number;
  /** Names, in the controller's order. */
  readonly voltages: readonly string[];
  /** Default: the plant's own. */
  readonly loads?: readonly string[];
  /** Default: the plant's own. */
  readonly links?: readonly string[];
}

interface Match {
  /** The plant's samples in one step of the controller. */
  readonly stride: number;
  /** For each of the controller's names, its index in the plant. */
  readonly voltages: readonly number[];
  readonly loads: readonly number[];
  readonly links: readonly number[];
}

/** Throws an `InputError` that lists every way in which a plant does not suit a controller. */
export function checkPlant(description: PlantDescription, needs: PlantNeeds): void {
  match(description, needs);
}

/**
 * The plant as a controller sees it: with the controller's voltages, loads and links in the controller's
 * order, at the controller's step. Other loads and links stay at zero. Throws as {@link checkPlant} does.
 *
 * The step may be a whole multiple of the plant's. A dip between two of its samples still counts.
 */
export function adaptPlant(plant: Plant, needs: PlantNeeds): Plant {
  const { description } = plant;
  const { stride, voltages, loads, links } = match(description, needs);
  const sameVoltages = isWhole(voltages, description.voltages);
  if (
    stride === 1 &&
    sameVoltages &&
    isWhole(loads, description.loads) &&
    isWhole(links, description.links)
  ) {
    return plant;
  }
  const view = (sample: PlantSample): PlantSample =>
    sameVoltages ? sample : { ...sample, voltagesPu: pick(sample.voltagesPu, voltages) };
  return {
    description: {
      ...description,
      stepSeconds: description.stepSeconds * stride,
      voltages: pick(description.voltages, voltages),
      loads: pick(description.loads, loads),
      links: pick(description.links, links),
    },
    start: async (scenario) => view(await plant.start(scenario)),
    async advance({ shedMw, linkMw }, steps) {
      const inputs = {
        shedMw: description.loads.map((_, index) => shedMw[loads.indexOf(index)] ?? 0),
        linkMw: description.links.map((_, index) => linkMw[links.indexOf(index)] ?? 0),
      };
      return thin(await plant.advance(inputs, steps * stride), stride).map(view);
    },
    close: () => plant.close(),
  };
}

function match(description: PlantDescription, needs: PlantNeeds): Match {
  const faults: string[] = [];
  if (needs.nominalHz !== description.nominalHz) {
    faults.push(
      `The controller is for ${needs.nominalHz} Hz, and the plant runs at ${description.nominalHz} Hz.`,
    );
  }
  const stride = Math.round(needs.stepSeconds / description.stepSeconds);
  if (!(Math.abs((stride * description.stepSeconds) / needs.stepSeconds - 1) < 1e-6)) {
    faults.push(
      `The controller's step, ${needs.stepSeconds} s, is not a whole multiple of the plant's, ${description.stepSeconds} s.`,
    );
  }
  const locate = (
    kind: string,
    present: readonly string[],
    wanted: readonly string[] = present,
  ): number[] => {
    const missing = wanted.filter((name) => !present.includes(name));
    if (missing.length > 0)
      faults.push(`The plant has no ${kind} ${quote(missing)}. It has ${quote(present)}.`);
    return wanted.map((name) => present.indexOf(name));
  };
  const voltages = locate("voltage", description.voltages, needs.voltages);
  const loads = locate(
    "load",
    description.loads.map(({ name }) => name),
    needs.loads,
  );
  const links = locate(
    "link",
    description.links.map(({ name }) => name),
    needs.links,
  );
  if (faults.length > 0) {
    throw new InputError(
      `The controller does not suit the plant "${description.name}":\n  ${faults.join("\n  ")}\n` +
        "Choose the plant that it was fitted to, or fit it to recordings of this one.",
    );
  }
  return { stride, voltages, loads, links };
}

function quote(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(", ") || "none";
}

function isWhole(indices: readonly number[], items: readonly unknown[]): boolean {
  return indices.length === items.length && indices.every((index, place) => index === place);
}

function pick<Item>(items: readonly Item[], indices: readonly number[]): Item[] {
  return indices.map((index) => items[index]);
}

function thin(samples: readonly PlantSample[], stride: number): readonly PlantSample[] {
  if (stride === 1) return samples;
  return Array.from({ length: Math.ceil(samples.length / stride) }, (_, index) => {
    const group = samples.slice(index * stride, (index + 1) * stride);
    return {
      ...group[group.length - 1],
      trueLowestHz: Math.min(...group.map((sample) => sample.trueLowestHz)),
      trueHighestHz: Math.max(...group.map((sample) => sample.trueHighestHz ?? sample.frequencyHz)),
    };
  });
}
