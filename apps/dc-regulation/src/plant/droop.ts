import type { Regulator } from "../regulator.js";
import { rampTowards } from "./ramp.js";

/**
 * Plain droop control, which needs no model: nothing until the frequency is halfway to the limit, then in
 * proportion up to full power at the limit, within each link's ramp limit.
 *
 * @returns A function from each step's frequency to the links' set points.
 */
export function createDroop({ reading, limitHz, links }: Regulator): (frequencyHz: number) => number[] {
  const startHz = (reading.nominalHz + limitHz) / 2;
  let setPointsMw = links.map(() => 0);
  return (frequencyHz) => {
    const share = Math.max(0, Math.min(1, (startHz - frequencyHz) / (startHz - limitHz)));
    setPointsMw = links.map(({ maxMw, rampMwPerSecond }, link) =>
      rampTowards(setPointsMw[link], share * maxMw, rampMwPerSecond * reading.stepSeconds),
    );
    return setPointsMw;
  };
}
