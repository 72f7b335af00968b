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

/** The fields of a study for DC regulation and for live use. */
export const regulationFields = {
  links: z.array(linkSchema).optional().describe("The HVDC links that may give support."),
  regulation: regulationSchema.optional().describe("How the DC regulator plans."),
  detection: detectionSchema.optional().describe("How an event is told from ordinary swings."),
};
