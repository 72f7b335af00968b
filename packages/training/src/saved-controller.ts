import { criteriaSchema } from "@drefc/evaluation";
import { checkFormatVersion, InputError, validate } from "@drefc/files";
import { type KoopmanModel, loadModel } from "@drefc/koopman";
import { relayTableSchema } from "@drefc/plant";
import { readingSettingsSchema } from "@drefc/study";
import { z } from "zod";
import { calibrationSchema } from "./calibration.js";
import { envelopeSchema } from "./envelope.js";

const modelSchema: z.ZodType<KoopmanModel> = z.unknown().transform((document, context) => {
  try {
    return loadModel(document);
  } catch (error) {
    context.addIssue({ code: "custom", message: (error as Error).message });
    return z.NEVER;
  }
});

/** The zod fields that every saved controller has, whatever it controls. */
export const savedFields = {
  /** How new recordings and streams are read. */
  reading: readingSettingsSchema,
  limitHz: z.number().positive(),
  criteria: criteriaSchema.optional(),
  confidence: z.number().min(0.5).lt(1),
  /** The user's own relays, which an evaluation runs beside the controller and beneath it. */
  relays: relayTableSchema.optional(),
  /** Predicts the deviation from the nominal frequency, in Hz, from the inputs in MW. */
  model: modelSchema,
  envelope: envelopeSchema,
  calibration: calibrationSchema.optional(),
};

/** One consistency check of a saved controller: the field, whether it passes, and the message if not. */
export type Agreement = readonly [field: string, holds: boolean, fault: string];

/**
 * Reports each field that disagrees with the others, and says whether all agree.
 *
 * @param inputs The list that names the model's inputs, and its field.
 * @param further What only this kind of controller needs.
 */
export function checkAgreement(
  { reading, limitHz, model }: z.output<z.ZodObject<typeof savedFields>>,
  inputs: { readonly field: string; readonly list: readonly { readonly name: string }[] },
  further: readonly Agreement[],
  context: z.RefinementCtx,
): boolean {
  const { field, list } = inputs;
  const sameChannels = model.stateCount === 1 && model.algebraicCount === reading.columns.voltages.length;
  const agreements: Agreement[] = [
    ["limitHz", limitHz < reading.nominalHz, "it is not under the nominal frequency"],
    [field, list.length === model.inputCount, `the model has ${model.inputCount} inputs`],
    [field, new Set(list.map(({ name }) => name)).size === list.length, "a name is used twice"],
    ["model", sameChannels, "it has other channels than `reading`"],
    ...further,
  ];
  const broken = agreements.filter(([, holds]) => !holds);
  for (const [name, , fault] of broken)
    context.addIssue({ code: "custom", path: [name], message: `${fault}. Fit it again.` });
  return broken.length === 0;
}

/** A kind of saved controller. */
export interface SavedFormat<Schema extends z.ZodType> {
  readonly kind: string;
  /** What to call it in a message, and the command that writes it. */
  readonly noun: string;
  readonly command: string;
  readonly latestVersion: number;
  readonly schema: Schema;
}

/** Validates a saved controller. A file of another kind or of a later release is refused as such, not field by field. */
export function parseSaved<Schema extends z.ZodType>(
  { kind, noun, command, latestVersion, schema }: SavedFormat<Schema>,
  document: unknown,
  label: string,
): z.output<Schema> {
  const found = (document as { kind?: unknown } | null | undefined)?.kind;
  if (found !== kind) {
    throw new InputError(
      `${label} is not a ${noun}: its "kind" is ${JSON.stringify(found) ?? "missing"}. Give a file that \`${command}\` wrote.`,
    );
  }
  checkFormatVersion(document, latestVersion, label);
  return validate(schema, document, label);
}
