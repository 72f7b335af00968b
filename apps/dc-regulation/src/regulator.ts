import { createForecaster, MOST_HORIZON_STEPS, prepareOutlook } from "@drefc/closed-loop";
import { readJsonFile } from "@drefc/files";
import { DivergenceError, windowLength } from "@drefc/koopman";
import { linkSchema } from "@drefc/study";
import { type Agreement, checkAgreement, gammaSourceSchema, parseSaved, savedFields } from "@drefc/training";
import { z } from "zod";
import { courseSteps } from "./phase.js";

const KIND = "dc-regulation";

const numbers = z.array(z.number()).readonly();
const steps = z.int().positive().max(MOST_HORIZON_STEPS);

const mixtureSchema = z.strictObject({
  weights: numbers,
  means: z.array(numbers).readonly(),
  covariances: z.array(z.array(numbers).readonly()).readonly(),
});

const cautionSchema = z.strictObject({
  /** The probability with which each step's margin holds under the worst distribution. */
  stepConfidence: z.number().min(0.5).lt(1),
  /** The bound on MW2², in Hz². */
  gamma: z.number().nonnegative(),
  /** The events that it was checked on, and how many of them it held through. */
  events: z.int().positive(),
  covered: z.int().nonnegative(),
});

const regulatorSchema = z
  .strictObject({
    formatVersion: z.literal(1),
    kind: z.literal(KIND),
    ...savedFields,
    links: z.array(linkSchema).min(1),
    tickSteps: steps,
    smoothingSeconds: z.number().nonnegative(),
    /** How long a rise is held, once support has been withdrawn too soon. Default: not at all. */
    holdSeconds: z.number().nonnegative().optional(),
    errors: z.strictObject({
      /** M: the mixture's first coordinates are the past errors, oldest first. */
      pastCount: z.int().positive().max(50),
      /** How far ahead each of the N future errors lies. The last is the horizon. */
      leadSteps: z.array(steps).min(2),
      mixture: mixtureSchema,
      /** The mixtures that the online margins use in place of that one, by the ticks since the first decision. */
      phases: z
        .array(
          z.strictObject({
            fromTick: z.int().nonnegative(),
            pastCount: z.int().nonnegative().max(50),
            mixture: mixtureSchema,
          }),
        )
        .optional(),
      /** The largest size of a past error in training. */
      pastReachHz: z.number().nonnegative(),
      /** The largest held-out error near the limit at each lead: the margins of the `robust` baseline. */
      largestHz: numbers,
    }),
    margins: z.strictObject({
      method: z.enum(["exact", "paper"]),
      /** Which of the two cautions the regulator runs with. */
      variant: z.enum(["online", "static"]),
      calibratedOn: z.enum(["recordings", "plant"]),
      gammaSource: gammaSourceSchema,
      /** Plans ask for no more margin than the links can reach, and tell `tight` from `insufficient`. */
      withinReach: z.boolean().optional(),
      online: cautionSchema,
      static: cautionSchema,
    }),
    /** What cross-validation showed near the limit. */
    training: z.strictObject({
      events: z.int().positive(),
      rmseHz: numbers,
      /** The mean log density of the next error, in 1/Hz, with and without the past errors. */
      logLikelihood: z.strictObject({ conditional: z.number(), marginal: z.number() }),
    }),
  })
  .superRefine((regulator, context) => {
    const { reading, links, model, tickSteps, errors, envelope } = regulator;
    const { leadSteps, largestHz, phases = [] } = errors;
    const { length } = courseSteps(leadSteps);
    const mixtures = [
      errors,
      ...phases.map(({ mixture, pastCount }) => ({ mixture, pastCount: pastCount + length })),
    ];
    const channels = reading.columns.voltages.length;
    const agreements: Agreement[] = [
      [
        "envelope",
        envelope.centre.length === windowLength(model.observable) + channels + links.length,
        "it fits another window",
      ],
      [
        "errors",
        leadSteps.every((lead, i) => lead > (leadSteps[i - 1] ?? tickSteps - 1)),
        "leadSteps must rise from tickSteps",
      ],
      [
        "errors",
        phases.every(({ fromTick }, i) => fromTick > (phases[i - 1]?.fromTick ?? -1)),
        "phases must rise in fromTick",
      ],
      ["errors", largestHz.length === leadSteps.length, "largestHz needs a value for each lead"],
      [
        "errors",
        mixtures.every(({ mixture, pastCount }) => mixture.means[0]?.length === pastCount + leadSteps.length),
        "the mixture needs a coordinate for each error",
      ],
    ];
    if (!checkAgreement(regulator, { field: "links", list: links }, agreements, context)) return;
    try {
      // Whatever would fail in the middle of an event must fail here.
      for (const { mixture, pastCount } of mixtures) prepareOutlook(mixture, pastCount);
      createForecaster(model, reading.nominalHz, leadSteps[leadSteps.length - 1]);
    } catch (error) {
      const path = [error instanceof DivergenceError ? "model" : "errors"];
      context.addIssue({
        code: "custom",
        path,
        message: `${(error as Error).message.replace(/\.$/, "")}. Fit it again.`,
      });
    }
  });

/** A fitted regulator. It is plain data: save it with `JSON.stringify`. */
export type Regulator = z.output<typeof regulatorSchema>;

/** How cautious the margins are, and how that fared in calibration. */
export type Caution = z.output<typeof cautionSchema>;

/** Validates a saved regulator. `label` names it in messages. */
export function parseRegulator(document: unknown, label: string = "regulator"): Regulator {
  const format = { kind: KIND, noun: "DC regulator", command: "drefc dc fit", latestVersion: 1 };
  return parseSaved({ ...format, schema: regulatorSchema }, document, label);
}

/** Reads and validates a regulator file. */
export async function readRegulator(path: string): Promise<Regulator> {
  return parseRegulator(await readJsonFile(path), path);
}
