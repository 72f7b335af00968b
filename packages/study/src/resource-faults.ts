import type { z } from "zod";
import type { resourceSchema } from "./control-fields.js";
import type { stagingSchema } from "./regulation-fields.js";

/** Feeders may sum to this much more than their resource, as figures that were rounded do. */
const ROUNDING = 1.001;

/** The ways in which loads, their feeders and the rules for shedding contradict one another, each with its place. */
export function* resourceFaults(
  resources: readonly z.output<typeof resourceSchema>[],
  { minShotMw = 0 }: z.output<typeof stagingSchema> = {},
): Generator<[message: string, ...path: (string | number)[]]> {
  const names = new Set<string>();
  let allMw = 0;
  for (const [index, { maxMw, stepMw = 0, feeders = [] }] of resources.entries()) {
    const place = ["resources", index];
    const feedersMw = feeders.reduce((sum, { mw }) => sum + mw, 0);
    allMw += feedersMw || maxMw;
    if (stepMw > maxMw)
      yield [`a block of ${stepMw} MW is more than maxMw, ${maxMw}. Lower it.`, ...place, "stepMw"];
    if (stepMw > 0 && feeders.length > 0)
      yield ["stepMw and feeders both say how it is divided. Keep one.", ...place, "stepMw"];
    if (feedersMw > ROUNDING * maxMw) {
      const sumMw = Number(feedersMw.toPrecision(12));
      yield [
        `they sum to ${sumMw} MW, which is more than maxMw, ${maxMw}. Raise it, or list fewer.`,
        ...place,
        "feeders",
      ];
    }
    for (const [feeder, { name }] of feeders.entries()) {
      if (names.has(name))
        yield [`"${name}" is used twice. Rename one.`, ...place, "feeders", feeder, "name"];
      names.add(name);
    }
  }
  if (resources.length > 0 && minShotMw > allMw)
    yield [
      `${minShotMw} MW is more than all that may be shed, ${allMw} MW. Lower it.`,
      "staging",
      "minShotMw",
    ];
}
