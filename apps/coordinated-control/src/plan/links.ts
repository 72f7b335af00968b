import { createPlanner, rampTowards } from "@drefc/closed-loop";
import type { StagedController } from "../controller.js";

type Rows = readonly (readonly number[])[];

/** Set points by step and then by link, and how far they lift the frequency at each step. */
interface Support {
  readonly linkMw: Rows;
  readonly liftHz: readonly number[];
}

/** Where the links stand. */
export interface LinkState {
  readonly setPointsMw: readonly number[];
  readonly stepsSinceOnset: number;
}

/** Plans the links within their power, their ramps and the times by which they must be withdrawn. */
export interface LinkPlanner {
  readonly resting: Support;
  /** All that they can give. */
  most(state: LinkState): Support;
  /** The cheapest support that lifts `freeHz` to `wantedHz`, and keeps it under `highestHz`, or `most` if that is not enough. */
  plan(
    state: LinkState,
    most: Support,
    freeHz: readonly number[],
    wantedHz: readonly number[],
    mayWithdraw: boolean,
    highestHz?: readonly number[],
  ): Support;
}

/** @param forced The model's forced response, whose first input is the shed load. */
export function createLinkPlanner(controller: StagedController, forced: Rows): LinkPlanner {
  const {
    links,
    reading: { stepSeconds },
  } = controller;
  const resting = { linkMw: forced.map(() => links.map(() => 0)), liftHz: forced.map(() => 0) };
  if (links.length === 0) return { resting, most: () => resting, plan: () => resting };
  const effects = forced.map((row) => row.filter((_, column) => column % (links.length + 1) > 0));
  const planner = createPlanner(controller, effects);
  const first = controller.errors.leadSteps[0] - 1;
  const rampsMw = links.map(({ rampMwPerSecond }) => rampMwPerSecond * stepSeconds);
  const lastSteps = links.map(({ supportSeconds = Infinity }) =>
    Math.floor(supportSeconds / stepSeconds + 1e-9),
  );
  /** The most from which a link can still ramp to 0 in time. */
  const boundMw = (link: number, stepsSinceOnset: number): number =>
    Math.max(0, lastSteps[link] - stepsSinceOnset) * rampsMw[link];

  function supportOf(linkMw: Rows): Support {
    const flat: number[] = [];
    for (const row of linkMw) flat.push(...row);
    const liftHz = effects.map((row, step) => {
      let sum = 0;
      for (let column = 0; column < (step + 1) * links.length; column++) sum += row[column] * flat[column];
      return sum;
    });
    return { linkMw, liftHz };
  }

  function withdrawn(linkMw: Rows, stepsSinceOnset: number): Support {
    const within = (mw: number, link: number, step: number): number =>
      rampTowards(0, mw, boundMw(link, stepsSinceOnset + step)) || 0;
    return supportOf(linkMw.map((row, step) => row.map((mw, link) => within(mw, link, step))));
  }

  return {
    resting,
    most: ({ setPointsMw, stepsSinceOnset }) =>
      withdrawn(
        forced.map((_, step) =>
          links.map(({ maxMw }, link) => rampTowards(setPointsMw[link], maxMw, (step + 1) * rampsMw[link])),
        ),
        stepsSinceOnset,
      ),
    plan({ setPointsMw, stepsSinceOnset }, most, freeHz, wantedHz, mayWithdraw, highestHz) {
      const gapHz = ({ liftHz }: Support, step: number): number =>
        step < first ? 0 : wantedHz[step] - freeHz[step] - liftHz[step];
      if (freeHz.some((_, step) => gapHz(most, step) > 0)) return most;
      const inside = freeHz.every((hz, step) => hz >= wantedHz[step] && !(highestHz && hz > highestHz[step]));
      if (inside && setPointsMw.every((mw) => mw === 0)) return resting;
      const cheapest = withdrawn(
        planner(freeHz, resting.liftHz, setPointsMw, mayWithdraw, wantedHz, highestHz).inputsMw,
        stepsSinceOnset,
      );
      // The programme knows nothing of a withdrawal, so what that takes away is made up on the way to `most`.
      const share = freeHz.reduce((largest, _, step) => {
        const missingHz = gapHz(cheapest, step);
        return missingHz > 1e-6 ? Math.max(largest, missingHz / (missingHz - gapHz(most, step))) : largest;
      }, 0);
      if (share === 0) return cheapest;
      return supportOf(
        cheapest.linkMw.map((row, step) =>
          row.map((mw, link) => mw + share * (most.linkMw[step][link] - mw)),
        ),
      );
    },
  };
}
