import { InputError, validate } from "@drefc/files";
import { COMBINED_RIVALS, HINDSIGHT, LINK_RIVALS, SHEDDING_RIVALS } from "@drefc/rivals";
import { type ControllerKind, defineKind, type KindDefinition, type KindTypes } from "@drefc/workflow";
import { type StagedController, parseStagedController } from "./controller.js";
import { describeController, marginWarnings } from "./describe.js";
import { fitStagedController } from "./fit/fit-controller.js";
import { type StagedPlan, prepareLiveController } from "./live/live-controller.js";
import { FAMILY_ROUNDS, offerControllers } from "./plant/family.js";
import { ONE_SHOT } from "./plant/one-shot.js";
import { needSchema, recordTraining, surveyScenario, typicalNeed } from "./plant/training.js";
import { PICTURED_RIVALS, reportController } from "./report.js";

const { tunedRelays, rocof } = SHEDDING_RIVALS;

interface ControlTypes extends KindTypes {
  readonly controller: StagedController;
  readonly plan: StagedPlan;
}

function define(
  name: StagedController["kind"],
  own: Pick<KindDefinition<ControlTypes>, "title" | "inputs" | "rivals">,
): ControllerKind<ControlTypes> {
  return defineKind<ControlTypes>({
    name,
    ...own,
    module: import.meta.url,
    studyFields: ({ breakerDelaySeconds, actAfterSeconds }) => ({
      ...(actAfterSeconds !== undefined && { actAfterSeconds }),
      ...(breakerDelaySeconds !== undefined && { staging: { breakerDelaySeconds } }),
    }),
    survey: { scenarios: 40, runs: 2, run: surveyScenario, conclude: typicalNeed },
    record: (plant, scenario, need) =>
      recordTraining(
        plant,
        scenario,
        name === "coordinated",
        validate(needSchema.optional(), need, "The need"),
      ),
    fit: (study, { events, settings }) => fitStagedController(name, study, events, settings),
    parse(document, label = "controller") {
      const controller = parseStagedController(document, label);
      if (controller.kind === name) return controller;
      throw new InputError(
        `${label} is a ${controller.kind} controller, and not a ${name} one. Give one that was fitted with --control ${name}.`,
      );
    },
    warnings: marginWarnings,
    describe: describeController,
    prepareLive: (controller) => prepareLiveController(controller),
    family: {
      rounds: FAMILY_ROUNDS,
      offer: offerControllers,
    },
    yardsticks: { hindsight: HINDSIGHT },
    pictured: PICTURED_RIVALS.filter((rival) => own.rivals?.[rival]),
    report: (controller, { trial, standard }) =>
      reportController(controller, trial?.pictures ?? [], standard),
  });
}

/** The kind `staged`, for `@drefc/workflow`: loads alone. */
export const stagedKind: ControllerKind<ControlTypes> = define("staged", {
  title: "Staged shedding",
  inputs: "resources",
  rivals: { oneShot: ONE_SHOT, tunedRelays, rocof },
});

/** The kind `coordinated`, for `@drefc/workflow`: links first, and then loads. */
export const coordinatedKind: ControllerKind<ControlTypes> = define("coordinated", {
  title: "Coordinated control",
  inputs: "both",
  rivals: { ...COMBINED_RIVALS, tunedRelays, tunedDroop: LINK_RIVALS.tunedDroop },
});
