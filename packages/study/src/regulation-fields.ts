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

/** The fields of a study for DC regulation and for live use. */
export const regulationFields = {
  links: z.array(linkSchema).optional().describe("The HVDC links that may give support."),
  detection: detectionSchema.optional().describe("How an event is told from ordinary swings."),
};
