/** One event on a uniform time grid, in Hz, per unit and MW. */
export interface RecordedEvent {
  /** The value in the event column, or the file's name without its extension. */
  readonly id: string;
  /** Where it came from, for messages: `train.csv, event 17`. */
  readonly place: string;
  /** The time of sample 0. */
  readonly startSeconds: number;
  readonly stepSeconds: number;
  /** The last sample before the disturbance shows. */
  readonly eventIndex: number;
  /** The sample at the moment of decision: `actAfterSeconds` after the event. */
  readonly decisionIndex: number;
  readonly frequencyHz: readonly number[];
  /** By sample, then by channel. */
  readonly voltagesPu: readonly (readonly number[])[];
  /** By sample, then by resource or link. An input holds from its sample until the next. */
  readonly inputsMw: readonly (readonly number[])[];
}
