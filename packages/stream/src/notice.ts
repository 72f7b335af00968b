/** Something wrong with the stream, and what was done about it. */
export interface Notice {
  readonly kind:
    | "malformed"
    | "not-a-number"
    | "implausible"
    | "repeated"
    | "late"
    | "gap"
    | "clock-jump"
    | "voltage-held"
    | "spike"
    | "frozen"
    | "leap"
    | "dead-bus";
  readonly message: string;
  /** The time of the sample, when it has one. */
  readonly timeSeconds?: number;
}
