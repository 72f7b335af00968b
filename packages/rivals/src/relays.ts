import { floorOf, limitAt, settledSeconds } from "@drefc/evaluation";
import { validate } from "@drefc/files";
import { prepareRelays, type RelayStage, type RelayTable, relayTableSchema } from "@drefc/plant";
import type { LiveController } from "@drefc/workflow";
import { atDepth, byName, type System, toLive } from "./rule.js";
import { rounded, type Scheme } from "./scheme.js";
import { capacityMw, split } from "./split.js";

const STAGES = 6;
const DELAY_SHARES = [0.15, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9];

/** The MW of six stages that each shed `growth` times the one before, and together this share of all load. */
function stageAmounts({ resources = [] }: System, growth: number, size: number): RelayStage["shedMw"][] {
  const weights = Array.from({ length: STAGES }, (_, stage) => growth ** stage);
  const upTo = (stages: number): number => weights.slice(0, stages).reduce((sum, each) => sum + each, 0);
  const shedBy = (stages: number): number[] =>
    split(resources, (size * capacityMw(resources) * upTo(stages)) / upTo(STAGES));
  return weights.map((_, stage) => {
    const beforeMw = shedBy(stage);
    return byName(
      resources,
      shedBy(stage + 1).map((mw, load) => Math.max(0, rounded(mw - beforeMw[load]))),
    );
  });
}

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
    const stages = stageAmounts(system, growth, size).map((shedMw, stage) => {
      const depth = firstDepth + ((1 - firstDepth) * span * stage) / (STAGES - 1);
      return { belowHz: rounded(atDepth(system, depth)), delaySeconds, shedMw };
    });
    return { stages };
  },
  parse: (document, label) => validate(relayTableSchema, document, label),
  prepare: ({ reading, resources = [] }, table) => prepareRelays({ ...reading, loads: resources }, table),
};

/**
 * Six slow stages for a floor that rises, with evenly spaced delays. Each threshold starts at the level from which a
 * steady rise would just meet the floor. A shape is the first one's height over that, how much lower the last lies,
 * and that rise, as shares of the depth of the limit; the first and the last delay, as shares of the time until the
 * floor stops rising; and the stages' growth.
 */
export const SLOW_RELAYS: Scheme<RelayTable> = {
  ...RELAYS,
  shapes: [
    [0.2, 0.14, 0.1, 0.07, 0.05, 0.035, 0.02, 0.01, 0],
    [0, 0.03, 0.07, 0.12, 0.2, 0.3, 0.45],
    [0, 0.15, 0.5],
    DELAY_SHARES,
    DELAY_SHARES,
    [0.7, 1, 1.4],
  ],
  settings(system, [height, span, rise, firstShare, lastShare, growth], size) {
    const { nominalHz } = system.reading;
    const [floor, depthHz] = [floorOf(system), nominalHz - system.limitHz];
    const seconds = settledSeconds(floor);
    const stages = stageAmounts(system, growth, size).map((shedMw, stage) => {
      const delaySeconds = seconds * (firstShare + ((lastShare - firstShare) * stage) / (STAGES - 1));
      const neededHz = floor
        .filter(({ afterSeconds }) => afterSeconds > delaySeconds)
        .map(({ afterSeconds, hz }) => hz - (rise * depthHz * (afterSeconds - delaySeconds)) / seconds);
      const levelHz = Math.max(limitAt(floor, delaySeconds), ...neededHz);
      const belowHz = rounded(
        Math.min(levelHz + (height - (span * stage) / (STAGES - 1)) * depthHz, (nominalHz + levelHz) / 2),
      );
      return { belowHz, delaySeconds: Math.round(10 * delaySeconds) / 10, shedMw };
    });
    return { stages };
  },
};

/**
 * Relays that nobody has tuned: six stages that each shed a sixth of everything. The thresholds lie above the limit:
 * relays set below it, as a last line of defence is, could not hold it and would be no rival.
 */
export function plainRelayTable(system: System): RelayTable {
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
  return toLive(system, { resources: RELAYS.prepare(system, RELAYS.parse(table, "The relay table"))() });
}
