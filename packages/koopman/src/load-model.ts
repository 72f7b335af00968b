import { checkKeys, checkObject } from "@drefc/arguments";
import { readModel, readModelLayout, type KoopmanModel } from "./model.js";
import type { CustomDefinition, Observable } from "./observables/observable.js";

/** What a saved model needs besides its JSON. */
export interface LoadOptions {
  /** The function of each `custom` observable, by its name. */
  readonly functions?: Readonly<Record<string, CustomDefinition["evaluate"]>>;
}

/**
 * Reads a saved model, from JSON text or from the value that it parses to. Every field and size is
 * validated, and an error names the field.
 *
 * @example
 * const copy = loadModel(JSON.stringify(model));
 */
export function loadModel(saved: unknown, options: LoadOptions = {}): KoopmanModel {
  checkKeys("options", options, ["functions"]);
  const { functions = {} } = options;
  checkObject("options.functions", functions);
  const parsed = readModelLayout((typeof saved === "string" ? parse(saved) : saved) as KoopmanModel);

  const attach = (part: Observable): Observable => {
    if (part.kind === "concat") return { ...part, parts: part.parts.map(attach) };
    if (part.kind === "custom" && Object.hasOwn(functions, part.name))
      return { ...part, evaluate: functions[part.name] };
    return "of" in part ? { ...part, of: attach(part.of) } : part;
  };
  return readModel({ ...parsed, observable: attach(parsed.observable) }).model;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw new RangeError(`saved is not JSON: ${(cause as Error).message}`, { cause });
  }
}
