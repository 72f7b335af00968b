import { InputError, readJsonFile, validate } from "@drefc/files";
import { scalarMarginal } from "@drefc/gmm";
import { normalizeMixture, type ScalarMixture } from "@drefc/icdf";
import { readTable, type FormatOptions } from "@drefc/recordings";
import { z } from "zod";

const settingsSchema = z.object({
  confidence: z.number().min(0.5).lt(1).optional(),
  gamma: z.number().nonnegative().optional(),
  method: z.enum(["exact", "paper"]).optional(),
});

/** What a file says about the errors: a sample of them, or their distribution. */
export type MarginInput = { readonly warnings: readonly string[] } & (
  | { readonly errors: readonly number[]; readonly column?: string; readonly unit?: string }
  | { readonly mixture: ScalarMixture; readonly settings: z.output<typeof settingsSchema> }
);

const weights = z.array(z.number().nonnegative()).min(1);
const scalarSchema = z.strictObject({
  weights,
  means: z.array(z.number()),
  stdDevs: z.array(z.number().nonnegative()),
});
const ONE_DIMENSION = "a margin needs a one-dimensional mixture, so give exactly one entry";
const vectorSchema = z.strictObject({
  weights,
  means: z.array(z.array(z.number()).length(1, ONE_DIMENSION)),
  covariances: z.array(
    z.array(z.array(z.number().nonnegative()).length(1, ONE_DIMENSION)).length(1, ONE_DIMENSION),
  ),
});

/** Runs a library call on a file's contents, and reports its refusal as a fault of that file. */
export function asFileError<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`${path}: ${error.message}`);
    throw error;
  }
}

function has<Key extends string>(document: unknown, key: Key): document is Record<Key, unknown> {
  return typeof document === "object" && document !== null && key in document;
}

function readMixture(document: unknown, label: string): ScalarMixture {
  return asFileError(label, () =>
    normalizeMixture(
      has(document, "covariances")
        ? scalarMarginal(validate(vectorSchema, document, label))
        : validate(scalarSchema, document, label),
    ),
  );
}

async function readJsonSource(path: string): Promise<MarginInput> {
  const document = await readJsonFile(path);
  if (Array.isArray(document)) return { errors: validate(z.array(z.number()), document, path), warnings: [] };
  if (!has(document, "mixture")) return { mixture: readMixture(document, path), settings: {}, warnings: [] };

  // The result of a fit or of this command holds more than the mixture, so other fields are no fault here.
  const known = ["mixture", ...Object.keys(settingsSchema.shape)];
  const unused = Object.keys(document).filter((key) => !known.includes(key));
  return {
    mixture: readMixture(document.mixture, `${path}, mixture`),
    settings: validate(settingsSchema, document, path),
    warnings:
      unused.length === 0 ? [] : [`${path}: only ${known.join(", ")} are read, not ${unused.join(", ")}.`],
  };
}

/** Reads a mixture or a list of errors from JSON, or one column of errors from any other table. */
export async function readMarginInput(
  path: string,
  column: string | undefined,
  format: FormatOptions | undefined,
): Promise<MarginInput> {
  if (/\.json$/i.test(path)) {
    if (column !== undefined)
      throw new InputError(`${path} is JSON, which has no columns. Leave out --column.`);
    return readJsonSource(path);
  }
  const choice =
    column === undefined ? {} : { columns: [/^[1-9]\d*$/.test(column) ? Number(column) : column] };
  const { columns, warnings } = await readTable(path, { ...choice, format });
  if (columns.length === 1)
    return { errors: columns[0].values, column: columns[0].name, unit: columns[0].unit, warnings };
  if (columns.length === 0)
    throw new InputError(`${path} has no column of numbers. Give one error on each line.`);
  const names = columns.slice(0, 10).map(({ name }) => JSON.stringify(name));
  throw new InputError(
    `${path} has ${columns.length} columns of numbers (${names.join(", ")}${columns.length > 10 ? ", …" : ""}). Choose the errors with --column, or give --decimal , if this is one column with decimal commas.`,
  );
}
