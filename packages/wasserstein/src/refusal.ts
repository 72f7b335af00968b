import { isList } from "@drefc/arguments";

/** The error for an argument that is not the array of `length` entries (by default at least one) it should be. */
function wrongShape(name: string, value: unknown, length: number | undefined): Error {
  const wanted = length === undefined ? "at least one entry" : `length ${length}`;
  return isList(value)
    ? new RangeError(`${name} must have ${wanted}, but has length ${value.length}.`)
    : new TypeError(`${name} must be an array with ${wanted}, but is ${typeName(value)}.`);
}

function typeName(value: unknown): string {
  return value === null || value === undefined ? String(value) : `of type ${typeof value}`;
}

/** Refuses anything but an array of the given length, or of any but 0. */
export function requireList(name: string, value: unknown, length?: number): void {
  const fits = isList(value) && (length === undefined ? value.length > 0 : value.length === length);
  if (!fits) throw wrongShape(name, value, length);
}

/** Refuses anything but a finite number from `least` to `most`. */
export function requireNumber(
  name: string,
  value: unknown,
  least: number = -Infinity,
  most: number = Infinity,
): void {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, but is ${typeName(value)}.`);
  if (Number.isFinite(value) && value >= least && value <= most) return;
  const range =
    most < Infinity ? ` and from ${least} to ${most}` : least > -Infinity ? ` and at least ${least}` : "";
  throw new RangeError(`${name} must be finite${range}, but is ${value}.`);
}

/** Refuses anything but an array of finite numbers of at least `least`. */
export function requireNumbers(
  name: string,
  values: readonly number[],
  length?: number,
  least: number = -Infinity,
): void {
  requireList(name, values, length);
  for (let i = 0; i < values.length; i++) {
    if (!(Number.isFinite(values[i]) && values[i] >= least)) requireNumber(`${name}[${i}]`, values[i], least);
  }
}

/** Refuses two distributions, named `names`, that lie in different spaces. */
export function requireSameDimension(names: readonly [string, string], first: number, second: number): void {
  if (first !== second)
    throw new RangeError(
      `${names[0]} has dimension ${first}, but ${names[1]} has dimension ${second}. They must match.`,
    );
}

/** Passes on a squared distance between `names`, unless it has overflowed. */
export function requireNoOverflow(names: readonly [string, string], distanceSquared: number): number {
  if (distanceSquared < Infinity) return distanceSquared;
  throw new RangeError(
    `The squared distance between ${names[0]} and ${names[1]} overflows. Use a larger unit.`,
  );
}
