import {
  describe,
  isList,
  toList,
  toRows,
  type Given,
  type MatrixLike,
  type VectorLike,
} from "@drefc/arguments";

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

/** Gives back a number that keeps the rule. */
export function readNumber(name: string, value: number, rule: Rule): number {
  if (typeof value !== "number")
    throw new TypeError(
      `${name} must be a number, but is ${typeof value === "string" ? "the text " : ""}${describe(value)}.`,
    );
  if (!rule.holds(value)) throw new RangeError(`${name} must be ${rule.words}, but is ${value}.`);
  return value;
}

/** The length of a list that must not be empty. */
export function readLength(name: string, list: unknown): number {
  if (!isList(list)) throw new TypeError(`${name} must be an array, but is ${describe(list)}.`);
  if (list.length === 0) throw new RangeError(`${name} is empty. Give at least one entry.`);
  return list.length;
}

/** A copy of a list of `length` numbers that keep the rule. */
export function readVector(name: string, given: VectorLike, length: number, rule: Rule): number[] {
  const list = isList(given) ? given : toList(given);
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
export function readPerItem(name: string, value: Given<PerItem>, length: number, rule: Rule): number[] {
  if (typeof value === "object" && value !== null) return readVector(name, value, length, rule);
  return new Array<number>(length).fill(readNumber(name, value, rule));
}

/** A copy of a list of any length but 0. */
export function readList(name: string, given: VectorLike, rule: Rule): number[] {
  const list = toList(given);
  return readVector(name, list, readLength(name, list), rule);
}

/** A copy of a finite matrix with rows of length `columns`, by default that of the first. */
export function readMatrix(name: string, given: MatrixLike, columns?: number): number[][] {
  const rows = toRows(given);
  readLength(name, rows);
  const width = columns ?? readLength(`${name}[0]`, rows[0]);
  return Array.from(rows, (row, index) => readVector(`${name}[${index}]`, row, width, FINITE));
}
