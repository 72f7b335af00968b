/** One quantity of a MAT-file over time. */
export interface Signal {
  /** The first is shown. */
  readonly names: readonly string[];
  readonly unit?: string;
  readonly length: number;
  at(sample: number): number;
  /** The signal that holds its times, which for a time is itself. */
  time?: Signal;
}
