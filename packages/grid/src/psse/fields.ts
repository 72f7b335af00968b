import { InputError } from "@drefc/files";

/** A quote that a letter follows is an apostrophe, as in 'O'BRIEN'. */
const FIELD = /\s*(?:'([^']*(?:'[A-Za-z][^']*)*)'?|"([^"]*)"?|([^\s,/'"]+))\s*,?|\s*,|\s*(\/)/y;
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i;

/**
 * The fields of a line in PSS/E's free format. Commas or blanks part them, quotes protect them, and a slash ends
 * them. Two commas in a row leave an empty field, which takes its default.
 */
export function splitFields(line: string): { fields: string[]; ended: boolean } {
  const fields: string[] = [];
  FIELD.lastIndex = 0;
  for (let match = FIELD.exec(line); match; match = FIELD.exec(line)) {
    if (match[4]) return { fields, ended: true };
    fields.push((match[1] ?? match[2] ?? match[3] ?? "").trim());
  }
  return { fields, ended: false };
}

/** A number as Fortran writes it, such as `.5D-1`. NaN for anything else. */
export function parseNumber(text: string): number {
  const match = NUMBER.exec(text);
  const value = match ? Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`) : NaN;
  return Math.abs(value) < 1e30 ? value : NaN;
}

/** One line of a RAW file, whose fields are read by their names in PSS/E's manual. */
export class Fields {
  constructor(
    /** The file and the line. */
    readonly place: string,
    private readonly what: string,
    private readonly names: readonly string[],
    readonly values: readonly string[],
  ) {}

  /** Empty when the field is left out, or when this version has none of the name. */
  text(name: string): string {
    return this.values[this.names.indexOf(name)] ?? "";
  }

  /** The identifier of a unit or a circuit. */
  id(name: string): string {
    return this.text(name).toUpperCase() || "1";
  }

  /** Without a `fallback` the field must be there. */
  number(name: string, fallback?: number): number {
    const text = this.text(name);
    if (text === "") return fallback ?? this.fail(`${name} is missing. Add it.`);
    const value = parseNumber(text);
    return Number.isNaN(value) ? this.fail(`${name} is "${text.slice(0, 40)}". Give a number.`) : value;
  }

  positive(name: string, fallback?: number): number {
    const value = this.number(name, fallback);
    return value > 0 ? value : this.fail(`${name} is ${value}. Give a number above zero.`);
  }

  /** A code, whose default is the first choice. */
  choice(name: string, ...choices: number[]): number {
    const value = this.number(name, choices[0]);
    return choices.includes(value)
      ? value
      : this.fail(`${name} is ${value}. Give one of ${choices.toSorted().join(", ")}.`);
  }

  fail(fault: string): never {
    throw new InputError(`${this.place}, in the ${this.what} data: ${fault}`);
  }
}
