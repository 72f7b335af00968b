import { isSafe, type Outcome } from "@drefc/evaluation";

/** A scenario to draw, with the rule that chose it. */
interface Choice {
  readonly index: number;
  readonly title: string;
  readonly reason: string;
}

/**
 * The scenarios that a report draws, chosen by rule and never for their looks: a typical one that needs control,
 * and then the controller's worst, unless that is the same.
 */
export function choosePictured(
  scenarios: readonly { readonly outcomes: Readonly<Record<string, Outcome>> }[],
  limitHz: number,
): Choice[] {
  if (scenarios.length === 0) return [];
  const worstFirst = (method: string): number[] =>
    [...scenarios.keys()].sort((a, b) => {
      const [first, second] = [scenarios[a].outcomes[method], scenarios[b].outcomes[method]];
      const collapses = Number(second.collapse !== undefined) - Number(first.collapse !== undefined);
      return collapses || first.nadirHz - second.nadirHz;
    });
  const all = worstFirst("none");
  const needy = all.filter((index) => !isSafe(scenarios[index].outcomes.none, limitHz));
  const [pool, which] = needy.length > 0 ? [needy, "that break the limit without control"] : [all, "run"];
  const typical: Choice = {
    index: pool[Math.floor((pool.length - 1) / 2)],
    title: "A typical event",
    reason: `The median, by severity, of the scenarios ${which}.`,
  };
  const worst: Choice = {
    index: worstFirst("drefc")[0],
    title: "The worst outcome",
    reason: "The scenario in which the controller did worst.",
  };
  return worst.index === typical.index ? [typical] : [typical, worst];
}
