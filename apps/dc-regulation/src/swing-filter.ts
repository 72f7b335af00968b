import type { Regulator } from "./regulator.js";

/** A move of the total under this share of the links' power is neither a rise nor a fall. */
const STILL_SHARE = 1e-3;
/** While it is held, a set point may lose this share of itself in a second. */
const FADE_PER_SECOND = 0.1;

/** Takes the planned set points of each step and those in force, and gives the ones to apply. */
export type SwingFilter = (plannedMw: readonly number[], inForceMw: readonly number[]) => readonly number[];

/**
 * Keeps the set points from following a swing. Once support has been withdrawn and then needed again, each rise is
 * held for `holdSeconds`. It never gives less than the plan, and leaves one rise and one withdrawal as they are.
 */
export function createSwingFilter({
  links,
  reading: { stepSeconds },
  holdSeconds = 0,
}: Pick<Regulator, "links" | "reading" | "holdSeconds">): SwingFilter {
  const stillMw = STILL_SHARE * links.reduce((sum, { maxMw }) => sum + maxMw, 0);
  const kept = Math.exp(-FADE_PER_SECOND * stepSeconds);
  let withdrawn = false;
  let stepsLeft = 0;

  return (plannedMw, inForceMw) => {
    if (inForceMw.every((mw) => mw === 0)) [withdrawn, stepsLeft] = [false, 0];
    const moveMw = plannedMw.reduce((sum, mw, link) => sum + mw - inForceMw[link], 0);
    stepsLeft = withdrawn && moveMw > stillMw ? Math.round(holdSeconds / stepSeconds) : stepsLeft - 1;
    withdrawn ||= moveMw < -stillMw;
    if (stepsLeft <= 0) return plannedMw;
    return plannedMw.map((mw, link) => Math.max(mw, Math.min(inForceMw[link], kept * inForceMw[link])));
  };
}
