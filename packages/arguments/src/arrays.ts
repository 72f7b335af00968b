// The conversions here pass on whatever they do not recognise, for the caller's own checks to refuse by name.

/** An ml-matrix `Matrix` or one of its views. Only the shape is asked for, so any version of the library will do. */
export interface MatrixObject {
  readonly rows: number;
  readonly columns: number;
  to2DArray(): ArrayLike<number>[];
}

/** An array, a typed array, or an ml-matrix `Matrix` of one row or one column. */
export type VectorLike = ArrayLike<number> | MatrixObject;

/** An array of rows, or an ml-matrix `Matrix`. */
export type MatrixLike = readonly VectorLike[] | MatrixObject;

/** A row for each sample or, where a sample is one number, a list of them. */
export type SamplesLike = MatrixLike | VectorLike;

/** Plain data as it may be passed in: with typed arrays and ml-matrix matrices in place of any of its arrays. */
export type Given<Plain> = Plain extends string | ((...parameters: never[]) => unknown)
  ? Plain
  : Plain extends ArrayLike<number>
    ? VectorLike
    : Plain extends readonly ArrayLike<number>[]
      ? MatrixLike
      : Plain extends object
        ? { readonly [Key in keyof Plain]: Given<Plain[Key]> }
        : Plain;

type PlainRows = readonly (readonly number[])[];

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether a value is an ml-matrix `Matrix`. */
export function isMatrixObject(value: unknown): value is MatrixObject {
  return typeof value === "object" && typeof (value as MatrixObject | null)?.to2DArray === "function";
}

/** A list as a plain array, which is the list itself if it is one. */
export function toList(value: VectorLike): readonly number[];
export function toList(value: VectorLike | undefined): readonly number[] | undefined;
export function toList(value: unknown): unknown;
export function toList(value: unknown): unknown {
  if (Array.isArray(value)) return value;
  if (isList(value)) return Array.from(value);
  if (!isMatrixObject(value) || (value.rows > 1 && value.columns > 1)) return value;
  return value.to2DArray().flatMap((row) => Array.from(row));
}

function isPlainRows(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  for (let row = 0; row < value.length; row++) if (!Array.isArray(value[row])) return false;
  return true;
}

/** A matrix as a plain array of plain arrays, which is the matrix itself if it is one. */
export function toRows(value: MatrixLike): PlainRows;
export function toRows(value: MatrixLike | undefined): PlainRows | undefined;
export function toRows(value: unknown): unknown {
  if (isPlainRows(value)) return value;
  const rows = isMatrixObject(value) ? value.to2DArray() : value;
  return Array.isArray(rows) ? rows.map((row) => toList(row)) : rows;
}

/** Matrices as plain arrays, in a list that is the given one if they all are. */
export function toMatrices(matrices: readonly MatrixLike[]): readonly PlainRows[] {
  if (!Array.isArray(matrices)) return matrices as readonly PlainRows[];
  for (let index = 0; index < matrices.length; index++)
    if (!isPlainRows(matrices[index])) return matrices.map((matrix) => toRows(matrix));
  return matrices;
}

/** Samples as plain rows. */
export function toSamples(value: SamplesLike): PlainRows;
export function toSamples(value: SamplesLike | undefined): PlainRows | undefined;
export function toSamples(value: unknown): unknown {
  if (isList(value) && typeof value[0] === "number") return Array.from(value, (entry) => [entry]);
  return ArrayBuffer.isView(value) ? toList(value as Float64Array) : toRows(value as MatrixLike);
}
