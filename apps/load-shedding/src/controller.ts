import { checkFormatVersion, InputError, readJsonFile, validate } from "@drefc/files";
import { readingSettingsSchema, resourceSchema } from "@drefc/study";
import { envelopeSchema, modelSchema } from "@drefc/training";
import { windowLength } from "@drefc/koopman";
import { z } from "zod";
import { mixtureSchema } from "./error-mixture.js";
import { marginSchema } from "./margin.js";
import { spreadSchema } from "./spread.js";

const KIND = "load-shedding";

const controllerSchema = z
  .strictObject({
    formatVersion: z.literal(1),
    kind: z.literal(KIND),
    /** How new recordings and streams are read. */
    reading: readingSettingsSchema,
    limitHz: z.number().positive(),
    confidence: z.number().min(0.5).lt(1),
    resources: z.array(resourceSchema).min(1),
    /** Predicts the deviation from the nominal frequency, in Hz, from the load shed in MW. */
    model: modelSchema,
    horizonSteps: z.int().min(1).max(100_000),
    spread: spreadSchema,
    margin: marginSchema,
    envelope: envelopeSchema,
    /** What cross-validation showed. */
    training: z.strictObject({
      events: z.int().positive(),
      trajectoryRmseHz: z.number().nonnegative(),
      nadirRmseHz: z.number().nonnegative(),
      /** The largest held-out errors, near the limit or not: at any step of a forecast, and in a nadir. */
      largestErrorHz: z.number(),
      largestNadirErrorHz: z.number(),
      /** Three components over all nadir errors, unscaled, as the paper fits them. */
      nadirMixture: mixtureSchema,
    }),
  })
  .superRefine(({ reading, limitHz, resources, model, envelope }, context) => {
    const require = (holds: boolean, field: string, fault: string): void => {
      if (!holds)
        context.addIssue({ code: "custom", path: [field], message: `${fault}. Fit the controller again.` });
    };
    const channels = reading.columns.voltages.length;
    require(limitHz < reading.nominalHz, "limitHz", "it is not under the nominal frequency");
    require(model.inputCount === resources.length, "resources", `the model has ${model.inputCount} inputs`);
    require(new Set(resources.map(({ name }) => name)).size ===
      resources.length, "resources", "a name is used twice");
    require(model.stateCount === 1 &&
      model.algebraicCount === channels, "model", "it has other channels than `reading`");
    const values = windowLength(model.observable) * (1 + channels);
    require(envelope.centre.length === values, "envelope", "it does not match the model's window");
  });

/** A fitted load-shedding controller. It is plain data: save it with `JSON.stringify`. */
export type Controller = z.output<typeof controllerSchema>;

/** Validates a saved controller. `label` names it in messages. */
export function parseController(document: unknown, label: string = "controller"): Controller {
  const kind = (document as { kind?: unknown } | null | undefined)?.kind;
  if (kind !== KIND) {
    throw new InputError(
      `${label} is not a load-shedding controller: its "kind" is ${JSON.stringify(kind) ?? "missing"}, ` +
        `not "${KIND}". Give a file that \`drefc shed fit\` wrote.`,
    );
  }
  checkFormatVersion(document, 1, label);
  return validate(controllerSchema, document, label);
}

/** Reads and validates a controller file. */
export async function readController(path: string): Promise<Controller> {
  return parseController(await readJsonFile(path), path);
}
