import type { PlantDescription } from "@drefc/plant";
import { rampTowards } from "./ramp.js";

/** The share of events whose support is held back at first, so that the model also sees a free fall. */
const LATE_SHARE = 0.2;
/**
 * The highest first level over the lowest. Levels are even on a log scale, because a regulator that minimises
 * MW² spends most events at a small part of its range.
 */
const LEVEL_SPREAD = 12;
/** Smooth moves alone hide a link's delay and lag, so each set point also jitters by this share, about this often. */
const [DITHER_SHARE, DITHER_SECONDS] = [0.15, 0.3];

/** How large and how quick the moves of a training run are. */
export interface ExcitationScale {
  /** The highest level, as a share of the links' range. */
  readonly level: number;
  /** A move takes between 0.8 and 2.2 times this. */
  readonly seconds: number;
}

export const USUAL_SCALE: ExcitationScale = { level: 0.25, seconds: 2 };

/**
 * Random set points shaped like a regulator's own: a steady rise, then moves as smooth between that level and
 * none. They never depend on the measurements, since feedback would let the model mistake a response to the
 * frequency for an effect on it.
 *
 * @returns A function that gives each link's next set point, from the first decision on.
 */
export function createExcitation(
  { links, stepSeconds }: PlantDescription,
  scale: ExcitationScale,
  random: () => number,
): () => number[] {
  const between = (low: number, high: number): number => low + (high - low) * random();
  const firstLevel = scale.level / LEVEL_SPREAD ** random();
  let pathsMw = links.map(() => 0);
  let movesMw = pathsMw;
  let setPointsMw = pathsMw;
  const dithers = links.map(() => 0);
  let stepsLeft = random() < LATE_SHARE ? Math.round((between(0, 1.5) * scale.seconds) / stepSeconds) : 0;
  let risen = false;

  function startMove(): void {
    const level = risen ? firstLevel * Math.max(0, between(-0.3, 1)) : firstLevel;
    risen = true;
    stepsLeft = Math.ceil((between(0.8, 2.2) * scale.seconds) / stepSeconds);
    // Each link strays from the common level, which tells their effects apart.
    movesMw = links.map(({ maxMw }, link) => (maxMw * level * between(0.2, 1.8) - pathsMw[link]) / stepsLeft);
  }

  return () => {
    if (stepsLeft === 0) startMove();
    stepsLeft--;
    pathsMw = pathsMw.map((mw, link) => mw + movesMw[link]);
    setPointsMw = links.map(({ maxMw, rampMwPerSecond }, link) => {
      if (random() < stepSeconds / DITHER_SECONDS) dithers[link] = between(-DITHER_SHARE, DITHER_SHARE);
      const wantedMw = Math.max(0, Math.min(maxMw, pathsMw[link] * (1 + dithers[link])));
      return rampTowards(setPointsMw[link], wantedMw, rampMwPerSecond * stepSeconds);
    });
    return setPointsMw;
  };
}
