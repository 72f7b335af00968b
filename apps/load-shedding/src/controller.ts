import { readJsonFile } from "@drefc/files";
import { resourceSchema } from "@drefc/study";
import { checkAgreement, parseSaved, savedFields } from "@drefc/training";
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
    ...savedFields,
    resources: z.array(resourceSchema).min(1),
    horizonSteps: z.int().min(1).max(100_000),
    spread: spreadSchema,
    margin: marginSchema,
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
  .superRefine((controller, context) => {
    const { resources, model, envelope } = controller;
    const sameWindow = envelope.centre.length === windowLength(model.observable) * (1 + model.algebraicCount);
    checkAgreement(
      controller,
      { field: "resources", list: resources },
      [["envelope", sameWindow, "it fits another window"]],
      context,
    );
  });

/** A fitted load-shedding controller. It is plain data: save it with `JSON.stringify`. */
export type Controller = z.output<typeof controllerSchema>;

/** Validates a saved controller. `label` names it in messages. */
export function parseController(document: unknown, label: string = "controller"): Controller {
  const format = {
    kind: KIND,
    noun: "load-shedding controller",
    command: "drefc shed fit",
    latestVersion: 1,
  };
  return parseSaved({ ...format, schema: controllerSchema }, document, label);
}

/** Reads and validates a controller file. */
export async function readController(path: string): Promise<Controller> {
  return parseController(await readJsonFile(path), path);
}
