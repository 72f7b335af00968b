import type { Layout } from "./layout.js";

const FUTURE_ERRORS = 6;
/** After a link has begun to act, the time that a plan gets to correct an error smoothly. */
const GRACE_SECONDS = 0.4;

type Rows = readonly (readonly number[])[];

/** How far the frequency rises at each step, if the set points follow `inputMw`. */
export function liftsHz(
  forced: Rows,
  linkCount: number,
  inputMw: (step: number, link: number) => number,
): number[] {
  return forced.map((row) =>
    row.reduce(
      (sum, effect, column) => sum + effect * inputMw(Math.floor(column / linkCount), column % linkCount),
      0,
    ),
  );
}

/**
 * The leads of the future errors. The first is the earliest step that a plan can steer; from there they spread
 * evenly on a log scale to the horizon, as the errors' size does.
 *
 * @param fullLiftsHz The lift at each step from all links at full power.
 */
export function chooseLeads(
  fullLiftsHz: readonly number[],
  { tickSteps, horizonSteps }: Layout,
  stepSeconds: number,
  count: number = FUTURE_ERRORS,
): number[] {
  const deadSteps = Math.max(0, Math.round(findDeadSteps(fullLiftsHz)));
  const graceSteps = Math.max(tickSteps, Math.round(GRACE_SECONDS / stepSeconds));
  const first = Math.min(deadSteps + graceSteps, horizonSteps >> 1);
  const leads = Array.from({ length: count }, (_, index) =>
    Math.round(first * (horizonSteps / first) ** (index / (count - 1))),
  );
  return [...new Set(leads)];
}

/** A step response's delay: where the line through its rise, from 15 % to 45 % of its peak, leaves zero. */
function findDeadSteps(response: readonly number[]): number {
  const peak = Math.max(...response);
  if (!(peak > 0)) return 0;
  const [early, late] = [0.15 * peak, 0.45 * peak].map((level) => {
    const index = response.findIndex((value) => value >= level);
    const before = index === 0 ? 0 : response[index - 1];
    return index + (level - before) / (response[index] - before);
  });
  return early - (late - early) / 2;
}
