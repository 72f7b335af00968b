/** One number for all items, or one for each. */
export type PerItem = number | ArrayLike<number>;

/** What a number must be, as a test and in words. Every test must fail on NaN. */
export interface Rule {
  readonly holds: (value: number) => boolean;
  readonly words: string;
}

/** The rules that several arguments share. */
export const FINITE: Rule = { holds: Number.isFinite, words: "finite" };
export const POSITIVE: Rule = {
  holds: (value) => value > 0 && value < Infinity,
  words: "finite and above 0",
};
export const NON_NEGATIVE: Rule = {
  holds: (value) => value >= 0 && value < Infinity,
  words: "finite and at least 0",
};
export const COUNT: Rule = {
  holds: (value) => Number.isInteger(value) && value >= 1,
  words: "a whole number from 1 up",
};
export const FLOOR: Rule = { holds: (value) => value < Infinity, words: "finite or -Infinity" };
export const CEILING: Rule = { holds: (value) => value > -Infinity, words: "finite or Infinity" };

function describe(value: unknown): string {
  if (typeof value === "string") return `the text "${value}"`;
  if (isList(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** Refuses a missing argument before its fields are read. */
export function checkObject(name: string, value: object): void {
  if (typeof value !== "object" || value === null || isList(value))
    throw new TypeError(`${name} must be an object, but is ${describe(value)}.`);
}

/** Gives back a number that keeps the rule. */
export function readNumber(name: string, value: number, rule: Rule): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, but is ${describe(value)}.`);
  if (!rule.holds(value)) throw new RangeError(`${name} must be ${rule.words}, but is ${value}.`);
  return value;
}

/** The length of a list that must not be empty. */
export function readLength(name: string, list: ArrayLike<unknown>): number {
  if (!isList(list)) throw new TypeError(`${name} must be an array, but is ${describe(list)}.`);
  if (list.length === 0) throw new RangeError(`${name} is empty. Give at least one entry.`);
  return list.length;
}

/** A copy of a list of `length` numbers that keep the rule. */
export function readVector(name: string, list: ArrayLike<number>, length: number, rule: Rule): number[] {
  if (!isList(list)) throw new TypeError(`${name} must be an array, but is ${describe(list)}.`);
  if (list.length !== length)
    throw new RangeError(`${name} must have length ${length}, but has length ${list.length}.`);
  const copy = new Array<number>(length);
  for (let index = 0; index < length; index++) {
    const value = list[index];
    // The place is spelt out only for a value that fails: this runs for every row of every solve.
    copy[index] =
      Number.isFinite(value) && (rule === FINITE || rule.holds(value))
        ? value
        : readNumber(`${name}[${index}]`, value, rule);
  }
  return copy;
}

/** `length` numbers, from one for all or one for each. */
export function readPerItem(name: string, value: PerItem, length: number, rule: Rule): number[] {
  if (isList(value)) return readVector(name, value, length, rule);
  return new Array<number>(length).fill(readNumber(name, value, rule));
}

/** A copy of a finite matrix with rows of length `columns`. */
export function readMatrix(name: string, rows: readonly ArrayLike<number>[], columns: number): number[][] {
  readLength(name, rows);
  return Array.from(rows, (row, index) => readVector(`${name}[${index}]`, row, columns, FINITE));
}
