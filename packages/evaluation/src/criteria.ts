import { InputError, readJsonFile, validate } from "@drefc/files";
import { z } from "zod";

/** A limit further from the nominal frequency than this share was written for another system. */
const FURTHEST_SHARE = 0.15;

/** A limit in time. It is straight between points, two points at one time make a step, and the last holds on. */
export type Limit = readonly { readonly afterSeconds: number; readonly hz: number }[];

/** The band that the frequency must keep, counted from an event's onset. */
export interface Criteria {
  readonly description?: string;
  readonly floor?: Limit;
  readonly ceiling?: Limit;
}

/** What "safe" means. With a floor among the criteria, `limitHz` is its lowest point. */
export interface Requirement {
  readonly limitHz: number;
  readonly criteria?: Criteria;
}

const limitSchema = z
  .array(
    z.strictObject({
      afterSeconds: z.number().nonnegative().max(3600).describe("The time since the event's onset."),
      hz: z.number().positive().describe("The limit at that time."),
    }),
  )
  .min(1)
  .max(1000)
  .superRefine((points, context) => {
    points.forEach(({ afterSeconds }, index) => {
      const message =
        index === 0 && afterSeconds > 0
          ? `the limit before ${afterSeconds} s is not stated. Start with a point at 0.`
          : afterSeconds < points[index - 1]?.afterSeconds
            ? `${afterSeconds} s comes before the point above it. List the points in the order of time.`
            : afterSeconds === points[index - 2]?.afterSeconds &&
              `three points share ${afterSeconds} s. Two make a step, so remove one.`;
      if (message) context.addIssue({ code: "custom", path: [index, "afterSeconds"], message });
    });
  });

/** The schema of a criteria file, and of the `criteria` in a study or a saved controller. */
export const criteriaSchema: z.ZodType<Criteria, Criteria> = z
  .strictObject({
    description: z.string().optional().describe("Where these figures come from."),
    floor: limitSchema.optional().describe("The frequency must stay at or above this."),
    ceiling: limitSchema.optional().describe("The frequency must stay at or under this."),
  })
  .refine(
    ({ floor, ceiling }) => floor ?? ceiling,
    "there is neither a floor nor a ceiling. Give one or both.",
  );

/** Reads and validates a criteria file. */
export async function readCriteria(path: string): Promise<Criteria> {
  return validate(criteriaSchema, await readJsonFile(path), path);
}

/** A limit's value at a time. At a step it is the later one. */
export function limitAt(limit: Limit, afterSeconds: number): number {
  let next = 0;
  while (next < limit.length && limit[next].afterSeconds <= afterSeconds) next++;
  if (next === 0 || next === limit.length) return limit[Math.max(0, next - 1)].hz;
  const [from, to] = [limit[next - 1], limit[next]];
  return (
    from.hz + ((to.hz - from.hz) * (afterSeconds - from.afterSeconds)) / (to.afterSeconds - from.afterSeconds)
  );
}

/** The floor of a requirement, whether it varies or not. */
export function floorOf({ limitHz, criteria }: Requirement): Limit {
  return criteria?.floor ?? [{ afterSeconds: 0, hz: limitHz }];
}

/** Halfway between a limit's lowest and highest points. A floor above that asks for recovery. */
export function middleOf(limit: Limit): number {
  const levelsHz = limit.map(({ hz }) => hz);
  return (Math.min(...levelsHz) + Math.max(...levelsHz)) / 2;
}

/** When these limits last change. A run must outlast that to be judged by them. */
export function settledSeconds(...limits: readonly (Limit | undefined)[]): number {
  const changes = limits.flatMap((limit = []) =>
    limit.filter(({ hz }, at) => at > 0 && hz !== limit[at - 1].hz),
  );
  return Math.max(0, ...changes.map(({ afterSeconds }) => afterSeconds));
}

/**
 * What some criteria require of a system. Their floor takes the place of `limitHz`.
 *
 * @throws InputError when they do not lie on either side of the nominal frequency, and near it.
 */
export function requirementOf(
  criteria: Criteria,
  { nominalHz, limitHz }: { readonly nominalHz: number; readonly limitHz: number },
  label: string = "The criteria",
): Required<Requirement> {
  for (const [criterion, side] of [
    ["floor", -1],
    ["ceiling", 1],
  ] as const) {
    const index = (criteria[criterion] ?? []).findIndex(({ hz }) => {
      const share = side * (hz / nominalHz - 1);
      return share <= 0 || share > FURTHEST_SHARE;
    });
    if (index < 0) continue;
    throw new InputError(
      `${label}: ${criterion}[${index}] is ${criteria[criterion]?.[index].hz} Hz in a ${nominalHz} Hz system. ` +
        `Give a frequency ${side < 0 ? "under" : "above"} ${nominalHz} Hz, and within ${100 * FURTHEST_SHARE} % of it.`,
    );
  }
  return { limitHz: Math.min(...floorOf({ limitHz, criteria }).map(({ hz }) => hz)), criteria };
}

/** Where the frequency must stay, in words: `at or above 49 Hz`, or `inside the criteria`. */
export function describeRequirement({ limitHz, criteria }: Requirement): string {
  return criteria ? "inside the criteria" : `at or above ${limitHz} Hz`;
}

/** The criteria in words: `a floor of 49 Hz, 49.5 Hz from 20 s; a ceiling of 51 Hz`. */
export function describeCriteria(requirement: Requirement): string {
  const inWords = (limit: Limit): string =>
    limit
      .flatMap(({ afterSeconds, hz }, at) => {
        if (at === 0) return `${hz} Hz`;
        const before = limit[at - 1];
        if (hz === before.hz) return [];
        if (afterSeconds === before.afterSeconds) return `${hz} Hz from ${afterSeconds} s`;
        return `${hz > before.hz ? "rising" : "falling"} from ${before.afterSeconds} s to ${hz} Hz at ${afterSeconds} s`;
      })
      .join(", ");
  const { ceiling } = requirement.criteria ?? {};
  return `a floor of ${inWords(floorOf(requirement))}${ceiling ? `; a ceiling of ${inWords(ceiling)}` : ""}`;
}
