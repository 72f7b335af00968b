import type { PlantLink } from "@drefc/plant";

/** The share of events whose support is held back at first, so that the model also sees a free fall. */
const LATE_SHARE = 0.2;
/** How far one link strays from the common level, as a share of its range. It tells the links apart. */
const OWN_SHARE = 0.15;

/**
 * Random set points shaped like a regulator's own: a quick rise to some level, then slower moves up and
 * down that tend towards withdrawal. They never depend on the measurements, since feedback would let the
 * model mistake a response to the frequency for an effect on it.
 *
 * @returns A function that gives each link's next set point, from the first decision on.
 */
export function createExcitation(
  links: readonly PlantLink[],
  stepSeconds: number,
  random: () => number,
): () => number[] {
  const between = (low: number, high: number): number => low + (high - low) * random();
  let level = random() ** 1.5;
  let setPointsMw = links.map(() => 0);
  let targetsMw = setPointsMw;
  let movesMw = setPointsMw;
  let secondsLeft = random() < LATE_SHARE ? between(0, 4) : 0;
  let risen = false;

  function startSegment(): void {
    if (risen) level = Math.min(1, Math.max(0, level * between(0.6, 1.15) + between(-0.1, 0.1)));
    secondsLeft = between(1, 4);
    const moveSeconds = secondsLeft * (risen ? random() : 0.4 * random());
    risen = true;
    targetsMw = links.map(({ minMw, maxMw }) =>
      Math.min(maxMw, Math.max(minMw, maxMw * (level + between(-OWN_SHARE, OWN_SHARE)))),
    );
    movesMw = links.map(({ rampMwPerSecond }, link) => {
      const neededMwPerSecond = Math.abs(targetsMw[link] - setPointsMw[link]) / (moveSeconds + stepSeconds);
      return stepSeconds * Math.min(rampMwPerSecond, neededMwPerSecond);
    });
  }

  return () => {
    if (secondsLeft <= 0) startSegment();
    secondsLeft -= stepSeconds;
    setPointsMw = setPointsMw.map(
      (mw, link) => mw + Math.min(movesMw[link], Math.max(-movesMw[link], targetsMw[link] - mw)),
    );
    return setPointsMw;
  };
}
