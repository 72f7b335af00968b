import { isSafe, type Outcome } from "@drefc/evaluation";
import type { Resource } from "./resources.js";

const TOLERANCE_HZ = 0.001;
const MOST_RUNS = 14;

/**
 * The least shedding that holds the limit at the controller's own moment of decision, found by trying amounts on
 * the plant. It is split in inverse proportion to the resources' costs, and ignores blocks. When nothing holds
 * the limit, it is everything.
 *
 * @param shed Runs the scenario with these amounts.
 * @param none The run without control.
 * @param guessMw Where to start.
 */
export async function leastInHindsight(
  { resources, limitHz }: { readonly resources: readonly Resource[]; readonly limitHz: number },
  shed: (shedMw: number[]) => Promise<Outcome>,
  none: Outcome,
  guessMw: number,
): Promise<Outcome> {
  if (isSafe(none, limitHz)) return none;
  const allMw = resources.reduce((sum, { maxMw }) => sum + maxMw, 0);
  let [short, previous] = [none, none];
  let enough: Outcome | undefined;
  let totalMw = Math.min(Math.max(guessMw, 0.02 * allMw), allMw);
  for (let run = 1; ; run++) {
    const latest = await shed(split(resources, totalMw));
    if (isSafe(latest, limitHz)) enough = latest;
    else if (totalMw >= allMw) return latest;
    else short = latest;
    if (enough) {
      const close =
        enough.nadirHz - limitHz <= TOLERANCE_HZ || enough.totalMw - short.totalMw <= 0.001 * allMw;
      if (close || run >= MOST_RUNS) return enough;
    }
    const slope = (latest.nadirHz - previous.nadirHz) / (latest.totalMw - previous.totalMw);
    const secantMw = latest.totalMw + (limitHz + TOLERANCE_HZ / 2 - latest.nadirHz) / slope;
    const inside = secantMw > short.totalMw && secantMw < (enough?.totalMw ?? allMw) && run < MOST_RUNS / 2;
    totalMw = inside ? secantMw : enough ? (short.totalMw + enough.totalMw) / 2 : allMw;
    previous = latest;
  }
}

/** The cheapest amounts with this total: equal marginal costs, up to each resource's size. */
function split(resources: readonly Resource[], totalMw: number): number[] {
  const shedMw = resources.map(() => 0);
  const fullFirst = [...resources.entries()].sort(([, a], [, b]) => a.maxMw * a.cost - b.maxMw * b.cost);
  let restMw = totalMw;
  fullFirst.forEach(([index, { maxMw, cost }], rank) => {
    const ease = fullFirst.slice(rank).reduce((sum, [, resource]) => sum + 1 / resource.cost, 0);
    shedMw[index] = Math.max(0, Math.min(maxMw, restMw / cost / ease));
    restMw -= shedMw[index];
  });
  return shedMw;
}
