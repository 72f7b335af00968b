import { isSafe } from "@drefc/evaluation";
import { validate } from "@drefc/files";
import { allowedMisses } from "@drefc/training";
import type { Rival } from "@drefc/workflow";
import { z } from "zod";
import type { StagedController } from "../controller.js";
import { prepareLiveController } from "../live/live-controller.js";
import { HIGHEST_LEVEL, withLevel } from "../placement.js";

const [MOST_SCENARIOS, CRITICAL, BISECTIONS] = [600, 20, 8];

const settingsSchema = z.strictObject({ level: z.number().nonnegative() });

/** A controller that plans only once, and so applies every margin in full. */
function withoutLaterShots(controller: StagedController, level: number): StagedController {
  const { staging, errors } = controller;
  const patienceSteps = errors.leadSteps[errors.leadSteps.length - 1];
  const wide = controller.criteria ? withLevel(controller, level, "recovery") : controller;
  return { ...withLevel(wide, level), staging: { ...staging, maxShots: undefined }, patienceSteps };
}

/** The same model and margins, but only the first decision. Its radius is the least that calibration scenarios allow. */
export const ONE_SHOT: Rival<StagedController> = {
  description: "the same model, one shot, tuned",
  prepareLive(controller, settings) {
    const start = prepareLiveController(
      withoutLaterShots(controller, validate(settingsSchema, settings, "The tuned settings").level),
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
    runs(confidence, events) {
      const count = Math.min(events, MOST_SCENARIOS);
      return count + (BISECTIONS + 1) * Math.min(count, CRITICAL + allowedMisses(count, 0, confidence));
    },
    async tune({ limitHz, confidence }, trials) {
      const count = Math.min(trials.events, MOST_SCENARIOS);
      const unsafeAt = async (level: number, scenarios: readonly number[]): Promise<number[]> =>
        [...(await trials.tryOut({ level }, scenarios))]
          .filter(([, outcome]) => !isSafe(outcome, limitHz))
          .sort(([, a], [, b]) => a.nadirHz - b.nadirHz)
          .map(([scenario]) => scenario);
      // A wider radius only sheds more, so only the scenarios that the narrowest loses are run again.
      const unsafe = await unsafeAt(0, [...Array(count).keys()]);
      if (unsafe.length <= allowedMisses(count, 0, confidence)) return { level: 0 };
      const critical = unsafe.slice(0, CRITICAL + allowedMisses(count, 0, confidence));
      const allowed = allowedMisses(count, (await unsafeAt(HIGHEST_LEVEL, critical)).length, confidence);
      let [low, high] = [0, Math.sqrt(HIGHEST_LEVEL)];
      for (let round = 0; round < BISECTIONS; round++) {
        const middle = (low + high) / 2;
        if ((await unsafeAt(middle ** 2, critical)).length > allowed) low = middle;
        else high = middle;
      }
      return { level: high ** 2 };
    },
  },
};
