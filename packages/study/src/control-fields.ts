import { criteriaSchema } from "@drefc/evaluation";
import { relayTableSchema } from "@drefc/plant";
import { z } from "zod";

const feederSchema = z.strictObject({
  name: z.string().min(1).describe("Its name in actions."),
  mw: z.number().positive().describe("The load that its breaker cuts off."),
  priority: z.number().default(1).describe("Feeders with a lower number are all shed first."),
});

/** A load that may be shed. */
export const resourceSchema = z.strictObject({
  name: z.string().min(1).describe("Its name in decisions."),
  column: z.string().min(1).optional().describe("The column that records it, in MW. Default: its name."),
  maxMw: z.number().positive().describe("The most that may be shed."),
  cost: z.number().positive().default(1).describe("Its weight in the cost: the sum of cost × MW²."),
  stepMw: z.number().positive().optional().describe("Shed only whole blocks of this size."),
  feeders: z.array(feederSchema).min(1).optional().describe("Staged shedding opens only these, each whole."),
});

/** The fields of a study that state the limit and the confidence, and how the model and the margin are fitted. */
export const controlFields = {
  control: z.string().min(1).optional().describe("The kind of controller that `drefc fit` makes of it."),
  nominalHz: z.number().positive().describe("The system's rated frequency."),
  limitHz: z.number().positive().describe("The frequency must stay at or above this."),
  criteria: criteriaSchema.optional().describe("A floor and a ceiling that vary in time."),
  confidence: z
    .number()
    .min(0.5)
    .lt(1, "must be a probability under 1, such as 0.95")
    .default(0.95)
    .describe("The probability with which the limit holds through a whole event."),
  eventAtSeconds: z
    .number()
    .optional()
    .describe("When the event happens in every recording. Default: where the detector finds it."),
  actAfterSeconds: z.number().positive().default(1).describe("From the event to the first decision."),
  windowSeconds: z.number().positive().optional().describe("How far back a decision looks."),
  horizonSeconds: z.number().positive().optional().describe("How far ahead a decision predicts."),
  method: z.enum(["exact", "paper"]).default("exact").describe("How the worst-case margin is found."),
  gamma: z
    .number()
    .nonnegative()
    .optional()
    .describe("The bound on the squared distance MW2², in Hz². Default: calibrated on held-out errors."),
  radius: z
    .enum(["calibrated", "bootstrap"])
    .optional()
    .describe("Without gamma: the least radius that shows the confidence (default), or the bootstrap's."),
  components: z.int().min(1).max(10).optional().describe("The error mixture's size. Default: by BIC."),
  seed: z.int().nonnegative().default(1).describe("Seeds everything random in a fit."),
  resources: z.array(resourceSchema).optional().describe("The loads that may be shed."),
  relays: z
    .union([z.string().min(1), relayTableSchema])
    .optional()
    .describe("Your own under-frequency relays: a table, or the path of its JSON or CSV file."),
};
