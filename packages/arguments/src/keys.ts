import { isList, isMatrixObject } from "./arrays.js";
import { describe } from "./describe.js";
import { nearestName } from "./nearest-name.js";

/** What is known of keys that an argument does not use. */
export interface OtherKeys {
  /** The keys of each result that may be spread into the argument. They pass when they come together. */
  readonly carried?: readonly (readonly string[])[];
  /** Keys that belong somewhere else, each with a sentence that says where. */
  readonly misplaced?: Readonly<Record<string, string>>;
}

function notAnObject(name: string, value: unknown, keys?: readonly string[]): TypeError {
  const wanted = keys ? `an object with ${keys.join(", ")}` : "an object";
  return new TypeError(`${name} must be ${wanted}, but is ${describe(value)}.`);
}

/** Refuses anything but an object. */
export function checkObject(name: string, value: unknown): asserts value is object {
  if (typeof value !== "object" || value === null || isList(value) || isMatrixObject(value))
    throw notAnObject(name, value);
}

function checkOtherKey(
  name: string,
  value: Record<string, unknown>,
  key: string,
  keys: readonly string[],
  { carried = [], misplaced = {} }: OtherKeys = {},
): void {
  if (isList(value) || isMatrixObject(value)) throw notAnObject(name, value, keys);
  if (value[key] === undefined) return;
  if (carried.some((result) => result.includes(key) && result.every((other) => other in value))) return;
  if (Object.hasOwn(misplaced, key))
    throw new RangeError(`${name} has the misplaced key "${key}". ${misplaced[key]}`);
  const nearest = nearestName(key, [...keys, ...Object.keys(misplaced)]);
  const guess = nearest === undefined ? "" : `Did you mean "${nearest}"? `;
  const remedy =
    nearest === undefined || keys.includes(nearest) ? `Choose from ${keys.join(", ")}.` : misplaced[nearest];
  throw new RangeError(`${name} has the unknown key "${key}". ${guess}${remedy}`);
}

/** Refuses anything but an object with no key outside `keys`. A key set to `undefined` counts as absent. */
export function checkKeys(name: string, value: unknown, keys: readonly string[], others?: OtherKeys): void {
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Map)
    throw notAnObject(name, value, keys);
  // This runs in every call of a control loop, so a known key costs a few comparisons and nothing else.
  for (const key in value) {
    let place = 0;
    while (place < keys.length && keys[place] !== key) place++;
    if (place === keys.length) checkOtherKey(name, value as Record<string, unknown>, key, keys, others);
  }
}
