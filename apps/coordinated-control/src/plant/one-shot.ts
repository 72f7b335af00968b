import { validate } from "@drefc/files";
import type { Rival } from "@drefc/workflow";
import { z } from "zod";
import type { Controller } from "../controller.js";
import { prepareLiveController } from "../live/live-controller.js";
import { levelFor, type Rehearsed, shortfallAtRisk, withLevel } from "../placement.js";
import { prepareOutlooks } from "../plan/outlook.js";

const [MOST_SCENARIOS, ROUNDS] = [300, 2];
/** The tuned rivals may lose this share of the events that the confidence allows, or they could not show it. */
const RISK_SHARE = 1 / 3;

const settingsSchema = z.strictObject({ level: z.number().nonnegative() });

/** A controller that never expects to look again, and so takes every margin whole. */
function impatient(controller: Controller, level: number): Controller {
  const { staging, errors } = controller;
  const patienceSteps = errors.leadSteps[errors.leadSteps.length - 1];
  return { ...withLevel(controller, level), staging: { ...staging, maxShots: undefined }, patienceSteps };
}

/** The same model and margins, but only the first decision. Its radius is placed on calibration scenarios. */
export const ONE_SHOT: Rival<Controller> = {
  description: "the same model, one shot, tuned",
  prepareLive(controller, settings) {
    const start = prepareLiveController(
      impatient(controller, validate(settingsSchema, settings, "The tuned settings").level),
    );
    return () => {
      const live = start();
      let decided = false;
      return {
        push(sample) {
          const { actions } = decided ? { actions: [] } : live.push(sample);
          decided ||= actions.length > 0;
          return { actions };
        },
      };
    };
  },
  tuning: {
    runs: (_, events) => ROUNDS * Math.min(events, MOST_SCENARIOS),
    async tune(controller, trials) {
      const scenarios = [...Array(Math.min(trials.events, MOST_SCENARIOS)).keys()];
      const { leadSteps } = controller.errors;
      const nadirMarginHz = (level: number): number =>
        prepareOutlooks(withLevel(controller, level)).usual(0).marginHz[leadSteps[leadSteps.length - 2] - 1];
      let level = 0;
      for (let round = 0; round < ROUNDS; round++) {
        const runs: Rehearsed[] = [...(await trials.tryOut({ level }, scenarios)).values()];
        level = levelFor(
          nadirMarginHz,
          nadirMarginHz(level) + shortfallAtRisk(controller, runs, RISK_SHARE * (1 - controller.confidence)),
        );
      }
      return { level };
    },
  },
};
