import { toSamples, type SamplesLike } from "@drefc/arguments";
import { checkNotEmpty, readVector } from "./arguments.js";

/** Points stored as one array for each coordinate, so that inner loops run along contiguous memory. */
export type Columns = readonly Float64Array[];

/** Validates rows of equal length and copies them into columns. */
export function toColumns(name: string, samples: SamplesLike): Columns {
  const rows = toSamples(samples);
  checkNotEmpty(name, rows);
  checkNotEmpty(`${name}[0]`, rows[0]);
  const width = rows[0].length;
  const columns = Array.from({ length: width }, () => new Float64Array(rows.length));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    let valid = row?.length === width;
    for (let j = 0; valid && j < width; j++) {
      valid = Number.isFinite(row[j]);
      if (valid) columns[j][i] = row[j];
    }
    if (!valid) readVector(`${name}[${i}]`, row, width);
  }
  return columns;
}
