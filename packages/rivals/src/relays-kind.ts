import { isSafe } from "@drefc/evaluation";
import { formatRelayTable, type RelayStage, type RelayTable, relayTableSchema } from "@drefc/plant";
import { resourceSchema } from "@drefc/study";
import { parseSaved, savedFields } from "@drefc/training";
import { type ControllerKind, defineKind, type KindTypes } from "@drefc/workflow";
import { z } from "zod";
import { createRelays, plainRelayTable } from "./relays.js";
import { TUNED_RELAYS } from "./rivals.js";
import { rounded } from "./scheme.js";

/** How much more than the tuned table each candidate sheds at every stage. */
const RESERVES = [0.5, 0.3, 0.18, 0.08, 0];
/** A reserve of 1 also raises each threshold by this share of its way to the nominal frequency. */
const RAISED_SHARE = 0.12;
/** The search takes at most this many times the calibration's scenarios. */
const TUNING_ROUNDS = 12;

const schema = z
  .strictObject({
    formatVersion: z.literal(1),
    kind: z.literal("relays"),
    ...savedFields,
    resources: z.array(resourceSchema).min(1),
    table: relayTableSchema,
  })
  .omit({ model: true, envelope: true });

/** A relay table, with the system and the confidence that it is for. */
export type RelaySettings = z.output<typeof schema>;

interface RelayTypes extends KindTypes {
  readonly controller: RelaySettings;
}

function withReserve(settings: RelaySettings, { stages }: RelayTable, reserve: number): RelaySettings {
  const raised = stages.map(({ belowHz, shedMw = {}, ...stage }) => ({
    belowHz: rounded(belowHz + reserve * RAISED_SHARE * (settings.reading.nominalHz - belowHz)),
    ...stage,
    shedMw: Object.fromEntries(
      Object.entries(shedMw).map(([name, mw]) => [name, rounded((1 + reserve) * mw)]),
    ),
  }));
  return { ...settings, table: { stages: raised } };
}

function describeStage({
  belowHz,
  delaySeconds,
  rateHzPerSecond,
  share = 0,
  shedMw = 0,
}: RelayStage): string {
  const list = (
    amount: NonNullable<RelayStage["share"]>,
    format: (value: number) => string,
    all: string,
  ): string[] =>
    Object.entries(typeof amount === "number" ? { [all]: amount } : amount)
      .filter(([, value]) => value > 0)
      .map(([name, value]) => `${format(value)} ${typeof amount === "number" ? name : `at ${name}`}`);
  const amounts = [
    ...list(shedMw, (mw) => `${Number(mw.toFixed(1))} MW`, "in all"),
    ...list(share, (part) => `${Number((100 * part).toFixed(2))} %`, "of each load"),
  ];
  const rate = rateHzPerSecond === undefined ? "" : ` and falling ${rateHzPerSecond} Hz/s`;
  return `under ${belowHz} Hz${rate} for ${delaySeconds} s: ${amounts.join(", ") || "nothing"}`;
}

/** The kind `relays`, for `@drefc/workflow`: the search of `tunedRelays`, with a reserve that the calibrator chooses. */
export const relaysKind: ControllerKind<RelayTypes> = defineKind<RelayTypes>({
  name: "relays",
  title: "The relay table",
  module: import.meta.url,
  inputs: "resources",
  draft({ nominalHz, stepSeconds, loads }, { relays, ...asked }) {
    const reading = {
      nominalHz,
      stepSeconds,
      actAfterSeconds: 1,
      columns: { time: "time_s", frequency: "frequency_hz" },
    };
    const table = relays ?? plainRelayTable({ ...asked, reading });
    return schema.parse({ formatVersion: 1, kind: "relays", reading, ...asked, resources: loads, table });
  },
  files: ({ table }) => ({ "relays.csv": formatRelayTable(table) }),
  parse(document, label = "controller") {
    const format = { kind: "relays", noun: "relay design", command: "drefc design --control relays" };
    return parseSaved({ ...format, latestVersion: 1, schema }, document, label);
  },
  describe: ({ limitHz, confidence, table }) => ({
    figures: { limitHz, confidence, table },
    facts: table.stages.map((stage, index) => [`Stage ${index + 1}`, describeStage(stage)]),
  }),
  prepareLive: (settings, table) => () =>
    createRelays(settings, (table as RelayTable | undefined) ?? settings.table),
  family: {
    rounds: TUNING_ROUNDS + 2 * RESERVES.length,
    prepareProbe: TUNED_RELAYS.tuning.prepareProbe,
    async offer(settings, { trials, rehearse }) {
      const table = (await TUNED_RELAYS.tuning.tune(settings, trials)) as RelayTable;
      let candidates = RESERVES.map((reserve) => withReserve(settings, table, reserve));
      if (settings.criteria?.ceiling) {
        // Under a ceiling, the largest reserve need not be the safest, and the first to fail ends the test.
        const misses: number[] = [];
        for (const candidate of candidates)
          misses.push(
            (await rehearse(candidate)).values.filter((run) => !isSafe(run, settings.limitHz)).length,
          );
        candidates = candidates.slice(misses.indexOf(Math.min(...misses)));
      }
      return { candidates, fallback: candidates[0] };
    },
  },
});
