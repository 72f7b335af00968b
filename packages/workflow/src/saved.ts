import type { Requirement } from "@drefc/evaluation";
import type { PlantNeeds, RelayTable } from "@drefc/plant";
import type { ReadingSettings } from "@drefc/study";
import type { Calibration } from "@drefc/training";

/** A load or a link. Its cost is `cost` × MW². */
interface Input {
  readonly name: string;
  readonly maxMw: number;
  readonly cost: number;
}

/** What the workflow reads of every controller. The whole must be plain JSON. */
export interface SavedController extends Requirement {
  readonly confidence: number;
  readonly reading: Pick<
    ReadingSettings,
    "nominalHz" | "stepSeconds" | "columns" | "detection" | "usualVoltagesPu" | "deadVoltagePu"
  >;
  readonly resources?: readonly Input[];
  readonly links?: readonly Input[];
  /** The user's own relays, if its study had them. */
  readonly relays?: RelayTable;
  /** What `calibrate` found. */
  readonly calibration?: Calibration;
}

/** What an evaluation judges by, and the user's relays. They may differ from those that a controller was made for. */
export type Terms = Pick<SavedController, "limitHz" | "criteria" | "relays">;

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
