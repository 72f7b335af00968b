/** The places in a segment's row. The values of the channels that were asked for start at `VALUES`. */
export const TIME = 0;
export const LINE = 1;
export const VALUES = 2;

/** A row that cannot be read, or the first unreadable cell of one channel. Its numbers are NaN. */
export interface Fault {
  readonly row: number;
  /** The channel's place in the row, if only that cell is at fault. */
  readonly slot?: number;
  readonly message: string;
}

/** Consecutive rows of one event, as numbers. Only an event too large for memory comes in more than one. */
export interface Segment {
  /** The value in the event column. Undefined where the file is one event. */
  readonly id: string | undefined;
  readonly rows: number;
  readonly width: number;
  /** Row after row. */
  readonly data: Float64Array;
  /** In the order of their rows. */
  readonly faults: readonly Fault[];
  /** Whether the event ends here. */
  readonly last: boolean;
}

/** The positive times between a segment's first rows. */
export function intervalsOf({ data, width, rows }: Segment, most: number = 2000): number[] {
  const intervals: number[] = [];
  for (let row = 1; row < rows && intervals.length < most; row++) {
    const interval = data[row * width + TIME] - data[(row - 1) * width + TIME];
    if (interval > 0) intervals.push(interval);
  }
  return intervals;
}

/** The time of a segment's first row that has one. */
export function firstTimeOf(segment: Segment): number {
  return segment.data.find((value, at) => at % segment.width === TIME && !Number.isNaN(value)) ?? NaN;
}

/** A segment's first rows, up to the one that reaches a time or the last that comes before it. */
export function rowsUntil(segment: Segment, timeSeconds: number): Segment {
  const timeOf = (row: number): number => segment.data[row * segment.width + TIME];
  let rows = 0;
  while (
    rows < segment.rows &&
    !(timeOf(rows) > timeSeconds + 1e-6) &&
    !(rows > 0 && timeOf(rows - 1) >= timeSeconds - 1e-6)
  )
    rows++;
  return { ...segment, rows: Math.max(1, rows) };
}

/** A segment's rows from the one that reaches a time. */
export function rowsFrom(segment: Segment, timeSeconds: number): Segment {
  const first = rowsUntil(segment, timeSeconds).rows - 1;
  return {
    ...segment,
    rows: segment.rows - first,
    data: segment.data.subarray(first * segment.width),
    faults: [],
  };
}

/** The values at one place of a segment's rows, without the missing ones. */
export function valuesAt({ data, width, rows }: Segment, slot: number): number[] {
  const values: number[] = [];
  for (let at = slot; at < rows * width; at += width) if (!Number.isNaN(data[at])) values.push(data[at]);
  return values;
}
