import { requirementOf } from "@drefc/evaluation";
import type { PlantDescription } from "@drefc/plant";
import type { ControllerKind, KindTypes } from "./kind.js";
import type { DesignOptions } from "./options.js";
import { checkInputs } from "./recording.js";
import type { Terms } from "./saved.js";

/** The terms of an evaluation: those that were asked for, else a controller's own, else the plant's. */
export function termsOf(
  plant: PlantDescription,
  own: Terms,
  {
    criteria = own.criteria,
    relays = own.relays ?? plant.relays,
  }: Pick<DesignOptions, "criteria" | "relays">,
): Terms {
  const { limitHz } = own;
  return {
    limitHz,
    ...(criteria && requirementOf(criteria, { ...plant, limitHz })),
    ...(relays && { relays }),
  };
}

/** The settings that a drafted kind starts from on a plant. Undefined for a kind that is fitted. */
export function draft<T extends KindTypes>(
  plant: PlantDescription,
  kind: ControllerKind<T>,
  { confidence = 0.95, ...asked }: Pick<DesignOptions, "confidence" | "criteria" | "relays">,
): T["controller"] | undefined {
  checkInputs(kind, plant);
  return kind.draft?.(plant, { ...termsOf(plant, plant, asked), confidence });
}
