import { formatMhz } from "@drefc/evaluation";
import type { ControlEvaluation, EvaluationTable, KindTypes, TrialOf } from "@drefc/workflow";
import { baselineMargins, radiusMargins } from "./baselines.js";
import type { Controller } from "./controller.js";
import type { ControllerFit } from "./fit.js";
import type { ShedPlan } from "./shedder.js";

type ByMethod = Readonly<Record<string, number>>;

/** The types of the kind `shed`. */
export interface ShedTypes extends KindTypes {
  readonly controller: Controller;
  readonly fit: Pick<ControllerFit, "heldOut">;
  readonly plan: ShedPlan;
  /** What the controller saw and decided first. Both are missing when it detected no event. */
  readonly detail: Partial<Pick<ShedPlan, "window" | "decision">>;
  /** Each method's margin in a typical decision; and under the shift its γ too, in Hz². */
  readonly figures: {
    readonly marginsHz: ByMethod;
    readonly shifted?: ControlEvaluation["shifted"] & {
      readonly marginsHz: ByMethod;
      readonly gammas: ByMethod;
    };
  };
}

/** What an evaluation of shedding has beyond those of other kinds. */
export function concludeShedding(
  controller: Controller,
  { methods, shifted }: ControlEvaluation,
): ShedTypes["figures"] {
  const margins = baselineMargins(controller);
  const radii = { drefc: { ...margins.drefc, gamma: controller.margin.gamma }, ...radiusMargins(controller) };
  const ran = Object.entries(margins).filter(([name]) => name in methods);
  return {
    marginsHz: pick(ran, "marginHz"),
    shifted: shifted && {
      ...shifted,
      marginsHz: pick(Object.entries(radii), "marginHz"),
      gammas: pick(Object.entries(radii), "gamma"),
    },
  };
}

/** The table of methods, and that of the radii under the shift. */
export function sheddingTables(evaluation: TrialOf<ShedTypes>["evaluation"]): EvaluationTable[] {
  const column = (
    heading: string,
    values: ByMethod,
    toHz: (value: number) => number = Number,
  ): NonNullable<EvaluationTable["columns"]>[number] => ({
    heading,
    cell: (_, method) => (method in values ? formatMhz(toHz(values[method])) : "-"),
  });
  const main = { evaluation, columns: [column("Margin", evaluation.marginsHz)] };
  const { shifted } = evaluation;
  if (!shifted) return [main];
  const columns = [column("Margin", shifted.marginsHz), column("√γ", shifted.gammas, Math.sqrt)];
  const notes = ["radiusR: the same controller with √γ at R standard deviations of its errors."];
  return [main, { evaluation: shifted, columns, notes }];
}

function pick<Key extends string>(
  entries: readonly [string, Record<NoInfer<Key>, number>][],
  key: Key,
): ByMethod {
  return Object.fromEntries(entries.map(([name, entry]) => [name, entry[key]]));
}
