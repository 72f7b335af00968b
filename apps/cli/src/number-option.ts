import { InvalidArgumentError } from "commander";

/** A parser for a numeric option. `expected` completes the sentence "Give …". */
export function numberOption(
  expected: string,
  accepts: (value: number) => boolean,
): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`Give ${expected}.`);
    return value;
  };
}

export const countOption = numberOption(
  "a whole number from 1 to a million",
  (value) => Number.isInteger(value) && value >= 1 && value <= 1e6,
);

export const seedOption = numberOption(
  "a whole number from 0",
  (value) => Number.isSafeInteger(value) && value >= 0,
);

export const positiveOption = numberOption("a number above 0", (value) => value > 0);

export const confidenceOption = numberOption(
  "a share from 0.5 to below 1, such as 0.95",
  (value) => value >= 0.5 && value < 1,
);
