import { checkKeys, toList, toSamples, type Given, type SamplesLike } from "@drefc/arguments";
import type { Matrix } from "./algebra/rows.js";
import { checkArray, checkInteger, checkMatrix, checkNumber, checkVector } from "./checks.js";

/** Evenly spaced measurements, oldest first. Each field is indexed by sample, then by channel. */
export interface Window {
  /** What the model predicts. */
  readonly states: Matrix;
  /** What it may observe but need not predict. */
  readonly algebraics?: Matrix;
  /** Row k acts from sample k to sample k + 1, so the last sample needs no row. */
  readonly inputs?: Matrix;
}

/** One unbroken run of a system. No window, training pair or forecast reaches across two episodes. */
export interface Episode extends Window {
  /** What messages call it. */
  readonly name?: string;
  /**
   * The samples that forecasts start from; the episode may end before their horizon does.
   * Default: each sample with a whole window and a whole horizon, or else the first with a whole window.
   */
  readonly origins?: readonly number[];
  /** Its weight in training. Default: 1. */
  readonly weight?: number;
  /** A further factor on the weight, one for each of `origins`. */
  readonly originWeights?: readonly number[];
}

/** A window as it may be passed in. A signal may be an ml-matrix `Matrix`, typed rows, or one channel's values. */
export type WindowLike = { readonly [Name in keyof Window]: SamplesLike };

/** An episode as it may be passed in. */
export type EpisodeLike = WindowLike & Given<Omit<Episode, Signal>>;

/** A window may have these too, since an episode is one. */
export const EPISODE_KEYS = ["states", "algebraics", "inputs", "name", "origins", "weight", "originWeights"];

/** The name of one of a window's fields. */
export type Signal = keyof Window;

/** How many channels each signal has. */
export interface Shape {
  readonly stateCount: number;
  readonly algebraicCount: number;
  readonly inputCount: number;
}

export function channelCount(shape: Shape, signal: Signal): number {
  if (signal === "states") return shape.stateCount;
  return signal === "algebraics" ? shape.algebraicCount : shape.inputCount;
}

export function episodeName(episodes: readonly Episode[], index: number): string {
  const { name } = episodes[index];
  return name === undefined ? `episodes[${index}]` : `episodes[${index}] (${name})`;
}

function plainEpisode(episode: EpisodeLike, index: number): Episode {
  checkKeys(`episodes[${index}]`, episode, EPISODE_KEYS);
  return {
    ...episode,
    states: toSamples(episode.states),
    algebraics: toSamples(episode.algebraics),
    inputs: toSamples(episode.inputs),
    origins: toList(episode.origins),
    originWeights: toList(episode.originWeights),
  };
}

/** Validates episodes against `expected`, or else against each other. Gives them with plain arrays, and their shape. */
export function readEpisodes(
  given: readonly EpisodeLike[],
  expected?: Shape,
): { episodes: Episode[]; shape: Shape } {
  checkArray(given, "episodes");
  if (given.length === 0) throw new RangeError("episodes is empty. Give at least one.");
  const episodes = Array.from(given, plainEpisode);
  for (const [index, { states }] of episodes.entries())
    checkArray(states, `${episodeName(episodes, index)}.states`);
  const width = (signal: Signal): number =>
    episodes.find((episode) => episode[signal]?.length)?.[signal]?.[0]?.length ?? 0;
  const shape = expected ?? {
    stateCount: width("states"),
    algebraicCount: width("algebraics"),
    inputCount: width("inputs"),
  };
  if (shape.stateCount === 0)
    throw new RangeError(
      "episodes[0].states must hold an array of channels for each sample, as in [[8], [4]].",
    );
  for (const [index, episode] of episodes.entries())
    checkEpisode(episode, episodeName(episodes, index), shape);
  return { episodes, shape };
}

function checkEpisode(episode: Episode, name: string, shape: Shape): void {
  const { states, algebraics = [], inputs = [], origins, weight, originWeights } = episode;
  checkMatrix(states, `${name}.states`, undefined, shape.stateCount);
  const algebraicRows = shape.algebraicCount > 0 ? states.length : undefined;
  checkMatrix(algebraics, `${name}.algebraics`, algebraicRows, shape.algebraicCount);
  checkMatrix(inputs, `${name}.inputs`, undefined, shape.inputCount);
  if (shape.inputCount > 0 && inputs.length !== states.length && inputs.length !== states.length - 1)
    throw new RangeError(
      `${name}.inputs has ${inputs.length} rows for ${states.length} samples. Give one for each sample; the last may be left out.`,
    );
  if (weight !== undefined) checkNumber(weight, `${name}.weight`, 0);
  if (origins !== undefined) {
    checkArray(origins, `${name}.origins`);
    for (const [k, origin] of origins.entries())
      checkInteger(origin, `${name}.origins[${k}]`, 0, states.length - 1);
  }
  if (originWeights === undefined) return;
  if (origins === undefined) throw new RangeError(`${name}.originWeights needs origins beside it.`);
  checkVector(originWeights, `${name}.originWeights`, origins.length, 0);
}
