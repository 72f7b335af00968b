import { toleranceBound } from "@drefc/training";

/** An event's lowest frequency, as predicted out of sample and as it happened. */
export interface NadirPair {
  readonly predictedHz: number;
  readonly actualHz: number;
}

/** Enough to check 95 %, when there are that many. */
const FEWEST = 60;

/** The error of a prediction. Positive is the dangerous side. */
export function nadirErrorHz({ predictedHz, actualHz }: NadirPair): number {
  return predictedHz - actualHz;
}

/** The third of the events whose predicted nadir lies nearest `centreHz`, by index. */
export function nearestThird(predictedHz: readonly number[], centreHz: number): number[] {
  const distance = (index: number): number => Math.abs(predictedHz[index] - centreHz);
  const nearestFirst = [...predictedHz.keys()].sort((a, b) => distance(a) - distance(b));
  return nearestFirst.slice(0, Math.max(FEWEST, Math.ceil(predictedHz.length / 3)));
}

/**
 * The events that resemble a decision. A decision puts the predicted nadir at the limit plus the margin, and
 * errors far from there say little about it. The margin in turn depends on the events chosen, hence the passes.
 * Only predictions choose the events: choosing by the actual nadir would cut off the errors' tail.
 */
export function pairsNearLimit(
  pairs: readonly NadirPair[],
  limitHz: number,
  confidence: number,
): NadirPair[] {
  const predictedHz = pairs.map((pair) => pair.predictedHz);
  let near: NadirPair[] = [];
  for (let pass = 0; pass < 3; pass++) {
    const marginHz = pass === 0 ? 0 : Math.max(toleranceBound(near.map(nadirErrorHz), confidence), 0);
    near = nearestThird(predictedHz, limitHz + marginHz).map((index) => pairs[index]);
  }
  return near;
}
