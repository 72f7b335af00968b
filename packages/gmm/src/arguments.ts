import { describe, isList, toList, type VectorLike } from "@drefc/arguments";

/** What a number must satisfy, and the words that say so in an error. */
export interface Rule {
  readonly expected: string;
  readonly accepts: (value: number) => boolean;
}

const FINITE: Rule = { expected: "a finite number", accepts: Number.isFinite };

export const NON_NEGATIVE: Rule = {
  expected: "a finite number of at least 0",
  accepts: (value) => value >= 0 && value < Infinity,
};

/** The rule for a whole number in a closed range. */
export function integerFrom(least: number, most: number = Infinity): Rule {
  return {
    expected: most < Infinity ? `an integer from ${least} to ${most}` : `an integer of at least ${least}`,
    accepts: (value) => Number.isInteger(value) && value >= least && value <= most,
  };
}

/** Refuses anything but a number that meets the rule. */
export function checkNumber(name: string, value: unknown, rule: Rule): void {
  if (typeof value === "number" && rule.accepts(value)) return;
  const Refusal = typeof value === "number" ? RangeError : TypeError;
  throw new Refusal(`${name} must be ${rule.expected}, but is ${describe(value)}.`);
}

/** Refuses anything but an array, of the given length if there is one. */
export function checkArray(name: string, value: unknown, length?: number): void {
  if (!isList(value)) throw new TypeError(`${name} must be an array, but is ${describe(value)}.`);
  const actual = value.length;
  if (length !== undefined && actual !== length)
    throw new RangeError(`${name} must have length ${length}, but has length ${actual}.`);
}

/** A plain array of numbers that meet the rule. */
export function readVector(
  name: string,
  given: VectorLike,
  length?: number,
  rule: Rule = FINITE,
): readonly number[] {
  const vector = toList(given);
  checkArray(name, vector, length);
  for (let i = 0; i < vector.length; i++) {
    if (typeof vector[i] !== "number" || !rule.accepts(vector[i]))
      checkNumber(`${name}[${i}]`, vector[i], rule);
  }
  return vector;
}

/** Refuses an empty array. */
export function checkNotEmpty(name: string, value: readonly unknown[]): void {
  checkArray(name, value);
  if (value.length === 0) throw new RangeError(`${name} is empty. Give at least one entry.`);
}

/** A list of distinct coordinates of a mixture. */
export function readIndices(name: string, given: VectorLike, dimension: number): readonly number[] {
  const indices = readVector(name, given, undefined, integerFrom(0, dimension - 1));
  const repeated = indices.find((index, position) => indices.indexOf(index) !== position);
  if (repeated !== undefined)
    throw new RangeError(`${name} lists coordinate ${repeated} twice. List it once.`);
  return indices;
}

/** Refuses anything but one of the choices. */
export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new RangeError(`${name} must be one of ${choices.join(", ")}, but is ${describe(value)}.`);
}
