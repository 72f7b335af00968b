import { validate } from "@drefc/files";
import { createDetector } from "@drefc/stream";
import { sheddableMw } from "@drefc/plant";
import { z } from "zod";
import type { Rule, System } from "./rule.js";
import { rounded, type Scheme } from "./scheme.js";
import { capacityMw, split } from "./split.js";

const rocofSchema = z.strictObject({
  /** The time from the event's onset to the shot. */
  afterSeconds: z.number().positive(),
  /** The shot is `mwPerHz` times what the frequency has fallen by then, beyond `deadbandHz`. */
  deadbandHz: z.number().nonnegative(),
  mwPerHz: z.number().nonnegative(),
});

type RocofSettings = z.output<typeof rocofSchema>;

/**
 * One shot in proportion to the first fall. A shape is its time, and its deadband as a share of the way to the limit.
 * At size 1, a fall as deep as the limit beyond the deadband would shed everything.
 */
export const ROCOF: Scheme<RocofSettings> = {
  inputs: "resources",
  shapes: [[0.3, 0.5, 0.8, 1, 1.3, 1.6, 2, 2.5], Array.from({ length: 21 }, (_, index) => index / 25)],
  sizes: [0.01, 100],
  settings({ resources = [], reading, limitHz }, [afterSeconds, deadband], size) {
    const spanHz = reading.nominalHz - limitHz;
    const mwPerHz = rounded((size * capacityMw(resources)) / spanHz);
    return { afterSeconds, deadbandHz: rounded(deadband * spanHz), mwPerHz };
  },
  parse: (document, label) => validate(rocofSchema, document, label),
  prepare: prepareRocof,
};

function prepareRocof({ reading, resources = [] }: System, settings: RocofSettings): () => Rule {
  const { nominalHz, stepSeconds, detection } = reading;
  const waitSteps = Math.round(settings.afterSeconds / stepSeconds);
  const noneMw = resources.map(() => 0);
  return () => {
    const detector = createDetector({ nominalHz, stepSeconds, detection });
    const pastHz: number[] = [];
    let shedMw: number[] | undefined;
    return (frequencyHz) => {
      if (shedMw) return shedMw;
      const latest = pastHz.push(frequencyHz) - 1;
      const steps = detector.push(frequencyHz)?.stepsSinceOnset ?? -1;
      if (steps < waitSteps) return noneMw;
      // A fall that is detected late is still judged by its first part.
      const fallHz = pastHz[latest - steps] - pastHz[latest - steps + waitSteps];
      const wantedMw = split(resources, settings.mwPerHz * Math.max(0, fallHz - settings.deadbandHz));
      return (shedMw = resources.map((resource, load) => sheddableMw(resource, wantedMw[load])));
    };
  };
}
