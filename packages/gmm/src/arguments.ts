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

function describe(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
}

/** Refuses anything but a number that meets the rule. */
export function checkNumber(name: string, value: unknown, rule: Rule): void {
  if (typeof value === "number" && rule.accepts(value)) return;
  const Refusal = typeof value === "number" ? RangeError : TypeError;
  throw new Refusal(`${name} must be ${rule.expected}, but is ${describe(value)}.`);
}

/** Refuses anything but an array, of the given length if there is one. */
export function checkArray(name: string, value: unknown, length?: number): void {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value))
    throw new TypeError(`${name} must be an array, but is ${describe(value)}.`);
  const actual = (value as unknown[]).length;
  if (length !== undefined && actual !== length)
    throw new RangeError(`${name} must have length ${length}, but has length ${actual}.`);
}

/** Refuses anything but an array of numbers that meet the rule. */
export function checkVector(
  name: string,
  vector: readonly number[],
  length?: number,
  rule: Rule = FINITE,
): void {
  checkArray(name, vector, length);
  for (let i = 0; i < vector.length; i++) {
    if (typeof vector[i] !== "number" || !rule.accepts(vector[i]))
      checkNumber(`${name}[${i}]`, vector[i], rule);
  }
}

/** Refuses an empty array. */
export function checkNotEmpty(name: string, value: readonly unknown[]): void {
  checkArray(name, value);
  if (value.length === 0) throw new RangeError(`${name} is empty. Give at least one entry.`);
}

/** Refuses anything but a list of distinct coordinates of a mixture. */
export function checkIndices(name: string, indices: readonly number[], dimension: number): void {
  checkVector(name, indices, undefined, integerFrom(0, dimension - 1));
  const repeated = indices.find((index, position) => indices.indexOf(index) !== position);
  if (repeated !== undefined)
    throw new RangeError(`${name} lists coordinate ${repeated} twice. List it once.`);
}

/** Refuses anything but one of the choices. */
export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new RangeError(`${name} must be one of ${choices.join(", ")}, but is ${describe(value)}.`);
}

/** Refuses anything but an object. With `keys`, it also refuses any other key, which is likely misspelt. */
export function checkObject(name: string, value: unknown, keys?: readonly string[]): void {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new TypeError(`${name} must be an object, but is ${describe(value)}.`);
  if (keys) for (const key of Object.keys(value)) checkChoice(`Each key of ${name}`, key, keys);
}
