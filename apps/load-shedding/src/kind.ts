import { validate } from "@drefc/files";
import { HINDSIGHT, SHEDDING_RIVALS } from "@drefc/rivals";
import { type ControllerKind, defineKind, type Rival } from "@drefc/workflow";
import { z } from "zod";
import { baselineMargins, RADII, radiusMargins } from "./baselines.js";
import { familyOf, refitMargin, RESERVES } from "./calibrate.js";
import { type Controller, parseController } from "./controller.js";
import { describeController } from "./describe.js";
import { concludeShedding, sheddingTables, type ShedTypes } from "./figures.js";
import { fitController } from "./fit.js";
import { HINDSIGHT_RUNS, prepareHindsight } from "./hindsight.js";
import { marginWarnings } from "./margin-warnings.js";
import { recordTraining } from "./record-training.js";
import { reportController } from "./report.js";
import { prepareShedder } from "./shedder.js";

const ruleSchema = z.object({ marginHz: z.number(), scaled: z.boolean() }).optional();

function withMargin(name: string, description: string): [string, Rival<Controller>] {
  const prepareLive: Rival<Controller>["prepareLive"] = (controller) =>
    prepareShedder(controller, { ...baselineMargins(controller), ...radiusMargins(controller) }[name], {
      once: true,
    });
  return [name, { description, prepareLive }];
}

/** The kind `shed`, for `@drefc/workflow`. The settings of its method `drefc` are a `MarginRule`. */
export const shedKind: ControllerKind<ShedTypes> = defineKind<ShedTypes>({
  name: "shed",
  title: "Load shedding",
  module: import.meta.url,
  inputs: "resources",
  record: (plant, scenario) => recordTraining(plant, scenario),
  fit: (study, { events, settings }) => fitController(study, events, settings),
  parse: parseController,
  warnings: marginWarnings,
  describe: describeController,
  prepareLive: (controller, rule) => prepareShedder(controller, validate(ruleSchema, rule, "The margin")),
  family: {
    rounds: RESERVES.length + 2,
    async offer(controller, { study, rehearse }) {
      const { values, failed } = await rehearse(controller);
      return familyOf(refitMargin(controller, values, study ?? { seed: 1 }, failed.length));
    },
  },
  rivals: {
    ...Object.fromEntries([
      withMargin("paper", "the paper’s closed-form margin"),
      withMargin("robust", "margin: largest error at any step"),
      withMargin("robustNadir", "margin: largest error in a nadir"),
      withMargin("noMargin", "trusts the prediction"),
    ]),
    ...SHEDDING_RIVALS,
  },
  yardsticks: {
    hindsight: { ...HINDSIGHT, runs: HINDSIGHT_RUNS, prepare: prepareHindsight },
  },
  shiftedRivals: Object.fromEntries(RADII.map((radius) => withMargin(`radius${radius}`, "another radius"))),
  // An evaluation counts a window as unfamiliar for its shape alone, and not for a late detection.
  detail: ({ plans: [plan] }) =>
    plan ? { window: plan.window, decision: plan.decision, unfamiliar: plan.decision.unfamiliar } : {},
  conclude: (controller, { evaluation }) => concludeShedding(controller, evaluation),
  tables: sheddingTables,
  report: reportController,
});
