import type { LiveController } from "@drefc/workflow";
import type { Regulator } from "../regulator.js";
import { rampTowards } from "./ramp.js";

/**
 * Plain droop control, which needs no model: nothing until the frequency is halfway to the limit, then in
 * proportion up to full power at the limit, within each link's ramp limit.
 */
export function createDroop({ reading, limitHz, links }: Regulator): LiveController<never> {
  const startHz = (reading.nominalHz + limitHz) / 2;
  let linkMw: Record<string, number> = {};
  return {
    push({ frequencyHz }) {
      const share = Math.max(0, Math.min(1, (startHz - frequencyHz) / (startHz - limitHz)));
      const setPoints = links.map(({ name, maxMw, rampMwPerSecond }) => [
        name,
        rampTowards(linkMw[name] ?? 0, share * maxMw, rampMwPerSecond * reading.stepSeconds),
      ]);
      linkMw = Object.fromEntries(setPoints);
      return { actions: [{ linkMw }] };
    },
  };
}
