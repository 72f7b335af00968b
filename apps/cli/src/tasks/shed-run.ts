import { validate } from "@drefc/files";
import {
  type CalibrationRun,
  type ControlledRun,
  createClosedLoop,
  parseController,
} from "@drefc/load-shedding";
import { z } from "zod";
import type { ScenarioTask } from "../run/task.js";

const payloadSchema = z.strictObject({ controller: z.unknown(), curves: z.boolean() });

/** A run under the controller. Its curves are large, and come only when the payload asks for them. */
export type ShedRun = CalibrationRun &
  Pick<ControlledRun, "forecast"> & {
    readonly curves?: {
      readonly timeSeconds: readonly number[];
      readonly controlledHz: readonly number[];
      /** At the same times; shorter if that run collapsed, longer if the controlled one did. */
      readonly uncontrolledHz: readonly number[];
    };
  };

/** Runs a scenario under the controller alone. */
export function prepare(payload: unknown): ScenarioTask<ShedRun> {
  const { controller, curves } = validate(payloadSchema, payload, "The payload of shed-run");
  const run = createClosedLoop(parseController(controller));
  return async (plant, scenario) => {
    const { trace, forecast, ...result } = await run(plant, scenario);
    if (!curves) return result;
    const uncontrolledHz = (await run(plant, scenario, { act: false })).trace.frequencyHz;
    return {
      ...result,
      forecast,
      curves: { timeSeconds: trace.timeSeconds, controlledHz: trace.frequencyHz, uncontrolledHz },
    };
  };
}
