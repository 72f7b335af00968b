import { checkKeys, toList, type Given } from "@drefc/arguments";
import { checkArray, checkInteger, checkNumber, checkPositive, checkSeed } from "../checks.js";

/** A small network on the dictionary, trained together with A and B. */
export interface EncoderOptions {
  /** The width of each tanh layer. Default: [16]. */
  readonly hidden?: readonly number[];
  /** How many steps of Adam. Default: 400. */
  readonly iterations?: number;
  /** The most origins in one step. Default: 256. */
  readonly batchSize?: number;
  /** At the start; it falls to 0 along a cosine. Default: 0.02. */
  readonly learningRate?: number;
  /**
   * The penalty on squared weights, per unit of the error that the dictionary alone leaves.
   * Default: 15 divided by the number of origins, as a fixed prior on the weights would have it.
   */
  readonly weightDecay?: number;
  /** Default: 1. */
  readonly seed?: number;
}

/** Validates the options and fills in their defaults. */
export function encoderSettings(
  options: Given<EncoderOptions>,
  originCount: number,
): Required<EncoderOptions> {
  const name = "options.encoder";
  checkKeys(name, options, ["hidden", "iterations", "batchSize", "learningRate", "weightDecay", "seed"]);
  const { hidden: widths = [16], iterations = 400, batchSize = 256 } = options;
  const hidden = toList(widths);
  const { learningRate = 0.02, weightDecay = 15 / originCount, seed = 1 } = options;
  checkArray(hidden, `${name}.hidden`);
  if (hidden.length === 0)
    throw new RangeError(`${name}.hidden is empty. Give the width of at least one layer.`);
  for (const [k, width] of hidden.entries()) checkInteger(width, `${name}.hidden[${k}]`, 1);
  checkInteger(iterations, `${name}.iterations`, 1);
  checkInteger(batchSize, `${name}.batchSize`, 1);
  checkPositive(learningRate, `${name}.learningRate`);
  checkNumber(weightDecay, `${name}.weightDecay`, 0);
  checkSeed(seed, `${name}.seed`);
  return { hidden, iterations, batchSize, learningRate, weightDecay, seed };
}
