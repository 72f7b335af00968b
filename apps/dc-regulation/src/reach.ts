import type { Regulator } from "./regulator.js";

/**
 * Prepares a function that gives how far the links can lift the frequency at each step, if all ramp to full power from
 * the set points in force. It adds up step responses, since a ramp has far fewer moves than the horizon has steps.
 *
 * @param forced The effect of each set point on each step.
 */
export function prepareReach(
  links: Regulator["links"],
  stepSeconds: number,
  forced: readonly (readonly number[])[],
): (setPointsMw: readonly number[]) => Float64Array {
  const responses = links.map((_, link) => {
    let heldHz = 0;
    return Float64Array.from(forced, (row) => (heldHz += row[link]));
  });
  return (setPointsMw) => {
    const reachHz = new Float64Array(forced.length);
    links.forEach(({ maxMw, rampMwPerSecond }, link) => {
      for (let step = 0, heldMw = 0; step < reachHz.length && heldMw < maxMw; step++) {
        const mw = Math.min(maxMw, setPointsMw[link] + (step + 1) * stepSeconds * rampMwPerSecond);
        for (let row = step; row < reachHz.length; row++)
          reachHz[row] += (mw - heldMw) * responses[link][row - step];
        heldMw = mw;
      }
    });
    return reachHz;
  };
}
