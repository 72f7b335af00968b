import { checkInteger } from "./checks.js";
import { episodeName, type Episode } from "./episode.js";
import type { Warning } from "./warning.js";

/** Products of smaller shares of the whole weight would underflow. */
const NEGLIGIBLE_WEIGHT = 1e-100;

/** One origin of one episode. */
export interface Sample {
  readonly episode: Episode;
  readonly episodeIndex: number;
  readonly origin: number;
  /** How many steps of the horizon the episode holds. */
  readonly steps: number;
  readonly weight: number;
}

/** Which origins to take. */
export interface Sampling {
  /** How far back the window reaches. */
  readonly lags: number;
  readonly horizon: number;
  readonly originStride?: number;
}

/** Every origin that has a whole window and at least one step after it. */
export function listSamples(episodes: readonly Episode[], sampling: Sampling): Sample[] {
  const { lags, horizon, originStride = 1 } = sampling;
  checkInteger(originStride, "options.originStride", 1);
  return episodes.flatMap((episode, episodeIndex) => {
    const last = episode.states.length - 1;
    const count = Math.floor(Math.max(0, last - horizon - lags) / originStride) + 1;
    const origins = episode.origins ?? Array.from({ length: count }, (_, k) => lags + k * originStride);
    const early = origins.find((origin) => origin < lags);
    if (early !== undefined)
      throw new RangeError(
        `${episodeName(episodes, episodeIndex)}: ${early + 1} samples up to origin ${early}, but the window needs ${lags + 1}. Record earlier or use fewer lags.`,
      );
    return origins
      .map((origin, k) => {
        const weight = (episode.weight ?? 1) * (episode.originWeights?.[k] ?? 1);
        return { episode, episodeIndex, origin, steps: Math.min(horizon, last - origin), weight };
      })
      .filter(({ steps }) => steps > 0);
  });
}

/** The samples that count in training, with weights that sum to 1, and a warning for episodes that give none. */
export function trainingSamples(
  episodes: readonly Episode[],
  sampling: Sampling,
): { samples: Sample[]; sampleCounts: number[]; warnings: Warning[] } {
  const listed = listSamples(episodes, sampling);
  const remedy = `A window and one step take ${sampling.lags + 2} samples, with the origin before the last.`;
  if (listed.length === 0) throw new RangeError(`episodes holds nothing to train on. ${remedy}`);
  const total = listed.reduce((sum, { weight }) => sum + weight, 0);
  if (total === Infinity) throw new RangeError("episodes has weights whose sum overflows. Scale them down.");
  if (total === 0) throw new RangeError("episodes has only zero weights. Give at least one above 0.");

  const used = new Set(listed.map(({ episodeIndex }) => episodeIndex));
  const warnings = episodes.flatMap(({ states, origins }, index): Warning[] => {
    if (used.has(index) || origins?.length === 0) return [];
    const message = `${episodeName(episodes, index)} was left out: it has ${states.length} samples. ${remedy}`;
    return [{ code: "short-episode", message }];
  });
  const samples = listed
    .map((sample) => ({ ...sample, weight: sample.weight / total }))
    .filter(({ weight }) => weight > NEGLIGIBLE_WEIGHT);
  const sampleCounts = episodes.map(() => 0);
  for (const { episodeIndex } of samples) sampleCounts[episodeIndex]++;
  return { samples, sampleCounts, warnings };
}

/** The square roots of the weights: the factors that turn weighted least squares into plain ones. */
export function rootWeights(samples: readonly Sample[]): Float64Array {
  return Float64Array.from(samples, ({ weight }) => Math.sqrt(weight));
}

/** Kish's effective size: how many equally weighted samples these are worth. */
export function effectiveCount(samples: readonly Sample[]): number {
  const total = samples.reduce((sum, { weight }) => sum + weight, 0);
  return 1 / samples.reduce((sum, { weight }) => sum + (weight / total) ** 2, 0);
}
