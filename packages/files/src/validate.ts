import { distance } from "fastest-levenshtein";
import type { z } from "zod";
import { InputError } from "./input-error.js";

const MOST_FAULTS = 8;

/**
 * Checks a document against its schema, and throws an {@link InputError} that names each faulty field.
 * For an unknown key it suggests the nearest known one.
 *
 * @param label What to call the document in a message, usually its path.
 * @example
 * validate(z.strictObject({ limitHz: z.number() }), { limitHZ: 49 }, "study.json");
 * // study.json: unknown field "limitHZ". Did you mean "limitHz"? …
 */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  document: unknown,
  label: string,
): z.output<Schema> {
  const result = schema.safeParse(document, { reportInput: true, error: explainUnknownKeys });
  if (result.success) return result.data;
  const faults = result.error.issues;
  const shown = faults.slice(0, MOST_FAULTS).map(describe);
  if (faults.length > shown.length) shown.push(`and ${faults.length - shown.length} more.`);
  throw new InputError(`${label}:${shown.length === 1 ? " " : "\n  "}${shown.join("\n  ")}`);
}

/**
 * Refuses a saved file of a later format than this release reads, before its fields can be misjudged.
 *
 * @param latest The highest `formatVersion` that the caller reads.
 */
export function checkFormatVersion(document: unknown, latest: number, label: string): void {
  const version = (document as { formatVersion?: unknown } | null | undefined)?.formatVersion;
  if (typeof version === "number" && version > latest) {
    throw new InputError(
      `${label}: formatVersion is ${version}, but this release reads up to ${latest}. Upgrade DREFC to open it.`,
    );
  }
}

function explainUnknownKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "unrecognized_keys") return undefined;
  const known = Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {});
  const keys = issue.keys.slice(0, MOST_FAULTS).map((key) => key.slice(0, 60));
  return keys.map((key) => `unknown field "${key}". ${suggest(key, known)}`).join(" ");
}

function suggest(key: string, known: readonly string[]): string {
  const gap = (name: string): number => distance(key.toLowerCase(), name.toLowerCase());
  const nearest = known.toSorted((a, b) => gap(a) - gap(b)).at(0);
  if (nearest === undefined) return "Remove it.";
  return gap(nearest) <= Math.max(2, key.length / 3)
    ? `Did you mean "${nearest}"?`
    : `The fields here are ${known.join(", ")}.`;
}

function describe(issue: z.core.$ZodIssue): string {
  const field = issue.path
    .map((key, depth) => (typeof key === "number" ? `[${key}]` : `${depth ? "." : ""}${String(key)}`))
    .join("");
  const place = field ? `${field}: ` : "";
  if (issue.code === "unrecognized_keys" || issue.code === "custom") return place + issue.message;
  const { input } = issue;
  if (input === undefined && field) return `${field} is missing. Add it.`;
  const shown = (): string =>
    typeof input === "string" ? JSON.stringify(input.slice(0, 60)) : String(input);
  const found = typeof input === "object" && input !== null ? "" : ` (found ${shown()})`;
  return `${place}${issue.message.replace(/^Invalid input: /, "").replace(/\.$/, "")}${found}.`;
}
