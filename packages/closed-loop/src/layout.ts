/** The lengths that shape a closed loop, in steps. */
export interface Layout {
  readonly windowSamples: number;
  readonly tickSteps: number;
  readonly horizonSteps: number;
  readonly pastCount: number;
  /** From the event to the lowest point of the mean trajectory. */
  readonly nadirSteps: number;
}
