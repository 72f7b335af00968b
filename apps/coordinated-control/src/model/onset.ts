type Rows = readonly (readonly number[])[];

/** Measurements and the model's inputs on one uniform grid, oldest first. An input holds from its sample on. */
export interface History {
  readonly frequencyHz: readonly number[];
  readonly voltagesPu: Rows;
  readonly inputsMw: Rows;
}

/** What an event's start showed. The model sees the rest of the event as a change from it. */
export interface Onset {
  /** The frequency and the inputs just before the event. */
  readonly levelHz: number;
  readonly inputsMw: readonly number[];
  /** Each voltage's change at once, and then until the first decision. They tell where the event struck. */
  readonly voltageChangesPu: readonly number[];
}

/** The share of the time to the first decision that counts as "at once". */
const EARLY_SHARE = 0.3;

/** The mean of some samples, both ends included. Those before the first are taken to equal it. */
export function meanOver(from: number, to: number, valueAt: (index: number) => number): number {
  let sum = 0;
  for (let index = from; index <= to; index++) sum += valueAt(Math.max(0, index));
  return sum / (to - from + 1);
}

/** Reads the start of the event whose last undisturbed sample is `index`. */
export function readOnset(
  { frequencyHz, voltagesPu, inputsMw }: History,
  index: number,
  decisionSteps: number,
): Onset {
  const before = [index - Math.max(1, decisionSteps), index - 1] as const;
  const early = Math.min(decisionSteps, Math.ceil(EARLY_SHARE * decisionSteps));
  const spans = [
    [Math.min(1, early), early],
    [Math.min(early + 1, decisionSteps), decisionSteps],
  ];
  return {
    levelHz: meanOver(...before, (sample) => frequencyHz[sample]),
    inputsMw: inputsMw[Math.max(0, index - 1)],
    voltageChangesPu: spans.flatMap(([from, to]) =>
      voltagesPu[0].map((_, channel) => {
        const voltageAt = (sample: number): number => voltagesPu[sample][channel];
        return meanOver(index + from, index + to, voltageAt) - meanOver(...before, voltageAt);
      }),
    ),
  };
}
