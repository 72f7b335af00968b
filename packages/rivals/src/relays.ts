import { validate } from "@drefc/files";
import { type LiveController, sheddableMw } from "@drefc/workflow";
import { z } from "zod";
import { atDepth, byName, inOrder, type Rule, type System, toLive } from "./rule.js";
import { rounded, type Scheme } from "./scheme.js";
import { capacityMw, split } from "./split.js";

const STAGES = 6;
const RATE_WINDOW_SECONDS = 0.5;

/** One stage of under-frequency relays. It trips once, and gives either `share` or `shedMw`. */
export interface RelayStage {
  readonly belowHz: number;
  /** How long its conditions must hold without a break. */
  readonly delaySeconds: number;
  /** With this, the frequency must also be falling at least so fast. */
  readonly rateHzPerSecond?: number;
  /** The share of its `maxMw` that each resource sheds: one for all, or by name. */
  readonly share?: number | Readonly<Record<string, number>>;
  readonly shedMw?: Readonly<Record<string, number>>;
}

/** The settings of a set of relays, as plain data. */
export interface RelayTable {
  readonly stages: readonly RelayStage[];
  /** The span over which a rate is taken. Default: 0.5. */
  readonly rateWindowSeconds?: number;
}

const share = z.number().min(0).max(1, "a share is at most 1, so write 10 % as 0.1");
const stageSchema = z
  .strictObject({
    belowHz: z.number().positive(),
    delaySeconds: z.number().nonnegative(),
    rateHzPerSecond: z.number().positive("give the rate of fall as a positive number").optional(),
    share: z.union([share, z.record(z.string(), share)]).optional(),
    shedMw: z.record(z.string(), z.number().nonnegative()).optional(),
  })
  .refine(
    (stage) => (stage.share === undefined) !== (stage.shedMw === undefined),
    "a stage needs either share or shedMw. Give one of them.",
  );
const tableSchema = z.strictObject({
  stages: z.array(stageSchema).min(1),
  rateWindowSeconds: z.number().positive().max(60).optional(),
});

/** Six evenly spaced stages. A shape is the first depth, the share of the rest that they span, their growth and their delay. */
export const RELAYS: Scheme<RelayTable> = {
  inputs: "resources",
  shapes: [
    [0.15, 0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9],
    [0.3, 0.5, 0.65, 0.8, 0.9, 1],
    [0.6, 0.8, 1, 1.2, 1.5, 2],
    [0, 0.1, 0.2],
  ],
  sizes: [0.01, 1],
  settings(system, [firstDepth, span, growth, delaySeconds], size) {
    const { resources = [] } = system;
    const weights = Array.from({ length: STAGES }, (_, stage) => growth ** stage);
    const upTo = (stages: number): number => weights.slice(0, stages).reduce((sum, each) => sum + each, 0);
    const shedBy = (stages: number): number[] =>
      split(resources, (size * capacityMw(resources) * upTo(stages)) / upTo(STAGES));
    const stages = weights.map((_, stage) => {
      const beforeMw = shedBy(stage);
      const amountsMw = shedBy(stage + 1).map((mw, load) => Math.max(0, rounded(mw - beforeMw[load])));
      const depth = firstDepth + ((1 - firstDepth) * span * stage) / (STAGES - 1);
      return { belowHz: rounded(atDepth(system, depth)), delaySeconds, shedMw: byName(resources, amountsMw) };
    });
    return { stages };
  },
  parse: (document, label) => validate(tableSchema, document, label),
  prepare: prepareRelays,
};

/**
 * Relays that nobody has tuned: six stages that each shed a sixth of everything. The thresholds lie above the limit:
 * relays set below it, as a last line of defence is, could not hold it and would be no rival.
 */
function plainRelayTable(system: System): RelayTable {
  const stages = [0.4, 0.5, 0.6, 0.7, 0.8, 0.9].map((depth) => atDepth(system, depth));
  return { stages: stages.map((belowHz) => ({ belowHz, delaySeconds: 0.1, share: 1 / STAGES })) };
}

/**
 * Under-frequency relays as a live object. What their stages add up to is rounded up to whole blocks.
 *
 * @param table Default: six equal stages that shed everything, from 40 to 90 % of the way to the limit.
 * @throws InputError when the table is invalid, or names a resource that the system lacks.
 */
export function createRelays(
  system: System,
  table: RelayTable = plainRelayTable(system),
): LiveController<never> {
  return toLive(system, { resources: prepareRelays(system, RELAYS.parse(table, "The relay table"))() });
}

function prepareRelays({ reading: { stepSeconds }, resources = [] }: System, table: RelayTable): () => Rule {
  const rateSteps = Math.max(1, Math.round((table.rateWindowSeconds ?? RATE_WINDOW_SECONDS) / stepSeconds));
  const stages = table.stages.map(({ belowHz, delaySeconds, rateHzPerSecond, share = 0, shedMw }, index) => {
    const place = `The relay table: stages[${index}]`;
    const shares = typeof share === "number" ? resources.map(() => share) : inOrder(resources, share, place);
    return {
      belowHz,
      pickupSamples: Math.round(delaySeconds / stepSeconds) + 1,
      leastFallHz: (rateHzPerSecond ?? -Infinity) * rateSteps * stepSeconds,
      amountsMw: shedMw
        ? inOrder(resources, shedMw, place)
        : resources.map(({ maxMw }, load) => maxMw * shares[load]),
    };
  });
  return () => {
    const recentHz: number[] = [];
    const heldSamples = stages.map(() => 0);
    const wantedMw = resources.map(() => 0);
    let shedMw = [...wantedMw];
    let samples = 0;
    return (frequencyHz) => {
      const oldest = samples++ % rateSteps;
      const fallHz = (recentHz[oldest] ?? recentHz[0] ?? frequencyHz) - frequencyHz;
      recentHz[oldest] = frequencyHz;
      for (let index = 0; index < stages.length; index++) {
        const { belowHz, pickupSamples, leastFallHz, amountsMw } = stages[index];
        if (heldSamples[index] === pickupSamples) continue;
        heldSamples[index] = frequencyHz < belowHz && fallHz >= leastFallHz ? heldSamples[index] + 1 : 0;
        if (heldSamples[index] < pickupSamples) continue;
        shedMw = resources.map((resource, load) =>
          sheddableMw(resource, (wantedMw[load] += amountsMw[load])),
        );
      }
      return shedMw;
    };
  };
}
