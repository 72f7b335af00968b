import { describe, isList, toList } from "@drefc/arguments";

/** Throws unless `value` is a finite number that is at least `least`. */
export function checkNumber(
  value: unknown,
  name: string,
  least: number = -Infinity,
): asserts value is number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, but is ${describe(value)}.`);
  if (!Number.isFinite(value)) throw new RangeError(`${name} must be finite, but is ${value}.`);
  if (value < least) throw new RangeError(`${name} must be at least ${least}, but is ${value}.`);
}

/** Throws unless `value` is a finite number above zero. */
export function checkPositive(value: unknown, name: string): asserts value is number {
  checkNumber(value, name);
  if (value <= 0) throw new RangeError(`${name} must be above 0, but is ${value}.`);
}

/** Throws unless `value` is a whole number from `least` to `most`. */
export function checkInteger(
  value: unknown,
  name: string,
  least: number,
  most: number = Infinity,
): asserts value is number {
  checkNumber(value, name, least);
  if (!Number.isInteger(value)) throw new RangeError(`${name} must be a whole number, but is ${value}.`);
  if (value > most) throw new RangeError(`${name} must be at most ${most}, but is ${value}.`);
}

/** Throws unless `value` is an array, of `length` entries if that is given. */
export function checkArray(value: unknown, name: string, length?: number): void {
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array, but is ${describe(value)}.`);
  if (length !== undefined && value.length !== length)
    throw new RangeError(`${name} must have length ${length}, but has length ${value.length}.`);
}

/** Whether `value` is an array of `length` finite numbers. It builds no message, so it suits hot paths. */
export function isVector(value: unknown, length: number): boolean {
  if (!isList(value) || value.length !== length) return false;
  for (let index = 0; index < length; index++) if (!Number.isFinite(value[index])) return false;
  return true;
}

/** Throws unless `value` is an array of finite numbers, none under `least`. */
export function checkVector(value: unknown, name: string, length?: number, least?: number): void {
  const list = toList(value);
  checkArray(list, name, length);
  for (const [index, entry] of (list as unknown[]).entries()) checkNumber(entry, `${name}[${index}]`, least);
}

/** Throws unless `value` is an array of rows, each of `columns` finite numbers. */
export function checkMatrix(value: unknown, name: string, rows: number | undefined, columns: number): void {
  checkArray(value, name, rows);
  for (const [index, row] of (value as unknown[]).entries())
    if (!isVector(row, columns)) checkVector(row, `${name}[${index}]`, columns);
}

/** Throws unless `value` is one of `choices`. */
export function checkChoice(value: unknown, name: string, choices: readonly string[]): void {
  if (!choices.includes(value as string))
    throw new RangeError(`${name} must be one of ${choices.join(", ")}, but is ${describe(value)}.`);
}

/** Throws unless `value` is absent or can seed the generator. */
export function checkSeed(value: unknown, name: string): void {
  if (value !== undefined) checkInteger(value, name, 0, Number.MAX_SAFE_INTEGER);
}
