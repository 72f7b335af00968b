import { z } from "zod";

/** One stage of under-frequency relays. It trips once, and sheds its `share` and its `shedMw`. */
export interface RelayStage {
  readonly belowHz: number;
  /** How long its conditions must hold without a break. The breakers' own delay comes after it. */
  readonly delaySeconds: number;
  /** With this, the frequency must also be falling at least so fast. */
  readonly rateHzPerSecond?: number;
  /** The share of its `maxMw` that each resource sheds: one for all, or by name. */
  readonly share?: number | Readonly<Record<string, number>>;
  /** By name, or a total that is spread in proportion to `maxMw`. */
  readonly shedMw?: number | Readonly<Record<string, number>>;
}

/** The settings of a set of relays, as plain data. */
export interface RelayTable {
  readonly stages: readonly RelayStage[];
  /** The span over which a rate is taken. Default: 0.5. */
  readonly rateWindowSeconds?: number;
}

const share = z.number().min(0).max(1, "a share is at most 1, so write 10 % as 0.1");
const mw = z.number().nonnegative();

export const stageSchema = z
  .strictObject({
    belowHz: z.number().positive().describe("It trips under this frequency."),
    delaySeconds: z.number().nonnegative().max(3600).describe("How long that must last."),
    rateHzPerSecond: z
      .number()
      .positive("give the rate of fall as a positive number")
      .optional()
      .describe("The frequency must also fall this fast."),
    share: z
      .union([share, z.record(z.string(), share)])
      .optional()
      .describe("Of each resource's maxMw: one for all, or by name."),
    shedMw: z
      .union([mw, z.record(z.string(), mw)])
      .optional()
      .describe("By resource, or a total for them all."),
  })
  .refine(
    (stage) => stage.share !== undefined || stage.shedMw !== undefined,
    "this stage sheds nothing. Give it a share or MW.",
  );

/** The schema of a relay table, in a file of its own, a study or a grid. */
export const relayTableSchema: z.ZodType<RelayTable, RelayTable> = z.strictObject({
  stages: z.array(stageSchema).min(1).max(1000).describe("Each trips once."),
  rateWindowSeconds: z.number().positive().max(60).optional().describe("The span of a rate. Default: 0.5."),
});
