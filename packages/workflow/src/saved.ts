import type { PlantNeeds } from "@drefc/plant";
import type { ReadingSettings } from "@drefc/study";
import type { Calibration } from "@drefc/training";

/** A load or a link. Its cost is `cost` × MW². */
interface Input {
  readonly name: string;
  readonly maxMw: number;
  readonly cost: number;
}

/** What the workflow reads of every controller. The whole must be plain JSON. */
export interface SavedController {
  readonly limitHz: number;
  readonly confidence: number;
  readonly reading: Pick<
    ReadingSettings,
    "nominalHz" | "stepSeconds" | "columns" | "detection" | "usualVoltagesPu" | "deadVoltagePu"
  >;
  readonly resources?: readonly Input[];
  readonly links?: readonly Input[];
  /** What `calibrate` found. */
  readonly calibration?: Calibration;
}

/** What a plant must measure and offer for a controller to run on it. */
export function plantNeedsOf({ reading, resources, links }: SavedController): PlantNeeds {
  return {
    nominalHz: reading.nominalHz,
    stepSeconds: reading.stepSeconds,
    voltages: reading.columns.voltages.map(String),
    ...(resources && { loads: resources.map(({ name }) => name) }),
    ...(links && { links: links.map(({ name }) => name) }),
  };
}
