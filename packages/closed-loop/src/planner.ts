import { prepareSchedule } from "@drefc/solver";

type Rows = readonly (readonly number[])[];

/** A set point this small a share of its link's range is dropped when it is no longer needed. */
const NEGLIGIBLE_SHARE = 1e-3;
/** Each block of a plan is this many times as long as the one before. */
const BLOCK_GROWTH = 2;

/** The set points over the horizon, and what the model expects of them. */
export interface Schedule {
  /** By step, then by link. */
  readonly inputsMw: Rows;
  readonly predictedHz: readonly number[];
  /** By how much the forecast misses the limit and its margin at worst, or 0. */
  readonly shortfallHz: number;
}

/**
 * Solves DREFC-U from the free response, a margin for each step, and the set points in force.
 *
 * @param limitsHz The limit at each step, where it varies in time. Default: `limitHz` throughout.
 * @param highestHz A ceiling less its margin, at each step. It is given up where the limit needs that.
 */
export type Planner = (
  freeHz: readonly number[],
  marginsHz: readonly number[],
  previousMw: readonly number[],
  mayWithdraw: boolean,
  limitsHz?: readonly number[],
  highestHz?: readonly number[],
) => Schedule;

/** What a plan must respect, whatever the event. */
export interface PlannerSettings {
  readonly links: readonly {
    readonly minMw: number;
    readonly maxMw: number;
    readonly rampMwPerSecond: number;
    readonly cost: number;
  }[];
  readonly limitHz: number;
  readonly tickSteps: number;
  readonly smoothingSeconds: number;
  readonly reading: { readonly stepSeconds: number };
  /** The limit binds from the first lead on. */
  readonly errors: { readonly leadSteps: readonly number[] };
}

/** Prepares DREFC-U within the links' power and ramp limits. */
export function createPlanner(settings: PlannerSettings, forced: Rows): Planner {
  const { links, limitHz, tickSteps, smoothingSeconds } = settings;
  const { stepSeconds } = settings.reading;
  const firstRow = settings.errors.leadSteps[0] - 1;
  const rampsMw = links.map(({ rampMwPerSecond }) => rampMwPerSecond * stepSeconds);
  const programme = prepareSchedule({
    forcedResponse: forced,
    cost: links.map(({ cost }) => cost),
    moveCost: links.map(({ cost }) => cost * (smoothingSeconds / stepSeconds) ** 2),
    lower: links.map(({ minMw }) => minMw),
    upper: links.map(({ maxMw }) => maxMw),
    rampUp: rampsMw,
    rampDown: rampsMw,
    blocks: growingBlocks(tickSteps, forced.length),
    interpolate: true,
  });
  const negligibleMw = links.map(({ maxMw }, link) => Math.min(NEGLIGIBLE_SHARE * maxMw, rampsMw[link]));
  const constantHz = forced.map(() => limitHz);
  const onSchedule = forced.map(() => links.map(() => 0));

  return (freeHz, marginsHz, previousMw, mayWithdraw, limitsHz = constantHz, highestHz) => {
    const wantedHz = marginsHz.map((hz, row) => limitsHz[row] + hz);
    const resting = previousMw.every((mw, link) => Math.abs(mw) <= negligibleMw[link]);
    if (resting && freeHz.every((hz, row) => hz >= wantedHz[row] && !(highestHz && hz > highestHz[row]))) {
      return { inputsMw: onSchedule, predictedHz: freeHz, shortfallHz: 0 };
    }
    // The links can hardly move the first steps. Bound to them, a plan would answer noise with full power.
    const limit = wantedHz.map((hz, row) => (row < firstRow ? -Infinity : hz));
    const lower = mayWithdraw ? undefined : previousMw;
    const { inputs, predicted, shortfall } = programme.solve({
      freeResponse: freeHz,
      limit,
      ceiling: highestHz?.map((hz, row) => (row < firstRow ? Infinity : Math.max(hz, limit[row]))),
      lower,
      previous: previousMw,
    });
    const shortfallHz = Math.max(
      shortfall,
      ...predicted.slice(0, firstRow).map((hz, row) => limitsHz[row] - hz),
    );
    return { inputsMw: inputs, predictedHz: predicted, shortfallHz };
  };
}

/** Block lengths that start at one tick and grow, so that a long horizon needs few variables. */
function growingBlocks(tickSteps: number, horizonSteps: number): number[] {
  const blocks: number[] = [];
  for (let length = tickSteps, left = horizonSteps; left > 0; length *= BLOCK_GROWTH) {
    blocks.push(left < 2 * length ? left : length);
    left -= blocks[blocks.length - 1];
  }
  return blocks;
}
