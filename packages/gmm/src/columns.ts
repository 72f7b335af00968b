import { checkNotEmpty, checkVector } from "./arguments.js";

/** Points stored as one array for each coordinate, so that inner loops run along contiguous memory. */
export type Columns = readonly Float64Array[];

/** Validates rows of equal length and copies them into columns. */
export function toColumns(name: string, rows: readonly (readonly number[])[]): Columns {
  checkNotEmpty(name, rows);
  if (typeof rows[0] === "number")
    throw new TypeError(`${name} must be an array of rows. For scalars, pass ${name}.map((x) => [x]).`);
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
    if (!valid) checkVector(`${name}[${i}]`, row, width);
  }
  return columns;
}
