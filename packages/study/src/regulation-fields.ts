import { detectionSchema } from "@drefc/stream";
import { z } from "zod";

/** An HVDC link. Its input is the change from its schedule; positive supports the frequency. */
export const linkSchema = z.strictObject({
  name: z.string().min(1).describe("Its name in actions."),
  column: z
    .string()
    .min(1)
    .optional()
    .describe("The column that records its set point, in MW. Default: its name."),
  minMw: z.number().nonpositive().default(0).describe("The lowest change from its schedule."),
  maxMw: z.number().positive().describe("The highest change from its schedule."),
  rampMwPerSecond: z.number().positive().describe("How fast its set point may move."),
  cost: z.number().positive().default(1).describe("Its weight in the cost: the sum of cost × MW²."),
  supportSeconds: z
    .number()
    .positive()
    .optional()
    .describe("Coordinated control has it back on its schedule this long after an event's onset."),
});

/** The rules for shedding in stages. */
export const stagingSchema = z.strictObject({
  maxShots: z.int().positive().optional().describe("The most shots in one event. Default: no limit."),
  minShotMw: z
    .number()
    .positive()
    .optional()
    .describe("The least size of a shot. Default: a thousandth of all that may be shed."),
  breakerDelaySeconds: z
    .number()
    .nonnegative()
    .max(10)
    .optional()
    .describe("From an order to shed until the load is off. Default: what the recordings show."),
});

const regulationSchema = z.strictObject({
  tickSeconds: z
    .number()
    .positive()
    .optional()
    .describe("The time between plans. Default: 0.2 s, or one step."),
  pastErrors: z
    .int()
    .min(1)
    .max(50)
    .optional()
    .describe("M: the past errors to condition on, one a tick. Default: up to 15."),
  futureErrors: z
    .int()
    .min(2)
    .max(30)
    .optional()
    .describe("N: the future errors in the mixture, spread over the horizon. Default: 6."),
  smoothingSeconds: z
    .number()
    .nonnegative()
    .optional()
    .describe("Adds cost × (this × MW/s)² to what a plan minimises, which calms the set points. Default: 1."),
  frequencyNoiseHz: z
    .number()
    .nonnegative()
    .optional()
    .describe("The live meter's noise, which cleaner recordings are given. Default: 0.001."),
  voltageNoisePu: z.number().nonnegative().optional().describe("The same for the voltages. Default: 0.0005."),
  online: z.boolean().optional().describe("false gives the static variant, which never updates its margins."),
});

/** The fields of a study for the closed loop and for live use. */
export const regulationFields = {
  links: z.array(linkSchema).optional().describe("The HVDC links that may give support."),
  regulation: regulationSchema.optional().describe("How the closed-loop controllers plan."),
  staging: stagingSchema.optional().describe("The rules for shedding in stages."),
  detection: detectionSchema.optional().describe("How an event is told from ordinary swings."),
};
