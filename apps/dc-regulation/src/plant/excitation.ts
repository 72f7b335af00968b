import type { PlantLink } from "@drefc/plant";

/** The share of events whose support is held back at first, so that the model also sees a free fall. */
const LATE_SHARE = 0.2;
/**
 * The least and the most first level, as shares of the links' range. Levels are even on a log scale, because a
 * regulator that minimises MW² spends most events at a small part of its range.
 */
const [LEAST_LEVEL, MOST_LEVEL] = [0.02, 0.25];

/**
 * Random set points shaped like a regulator's own: a rise over a few seconds, then moves as smooth between
 * that level and none. Larger or brisker moves would size the margins on errors that the regulator never
 * meets. They never depend on the measurements, since feedback would let the model mistake a response to the
 * frequency for an effect on it.
 *
 * @returns A function that gives each link's next set point, from the first decision on.
 */
export function createExcitation(
  links: readonly PlantLink[],
  stepSeconds: number,
  random: () => number,
): () => number[] {
  const between = (low: number, high: number): number => low + (high - low) * random();
  const firstLevel = LEAST_LEVEL * (MOST_LEVEL / LEAST_LEVEL) ** random();
  let setPointsMw = links.map(() => 0);
  let movesMw = setPointsMw;
  let stepsLeft = random() < LATE_SHARE ? Math.round(between(0, 3) / stepSeconds) : 0;
  let risen = false;

  function startMove(): void {
    const level = risen ? firstLevel * Math.max(0, between(-0.3, 1)) : firstLevel;
    risen = true;
    stepsLeft = Math.ceil(between(1.5, 4) / stepSeconds);
    movesMw = links.map(({ maxMw, rampMwPerSecond }, link) => {
      // Each link strays from the common level, which tells their effects apart.
      const moveMw = (maxMw * level * between(0.2, 1.8) - setPointsMw[link]) / stepsLeft;
      return Math.sign(moveMw) * Math.min(Math.abs(moveMw), rampMwPerSecond * stepSeconds);
    });
  }

  return () => {
    if (stepsLeft === 0) startMove();
    stepsLeft--;
    setPointsMw = setPointsMw.map((mw, link) => Math.max(0, mw + movesMw[link]));
    return setPointsMw;
  };
}
