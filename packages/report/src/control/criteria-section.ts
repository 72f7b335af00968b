import { describeBreaches, describeCriteria, type Evaluation } from "@drefc/evaluation";
import type { Mark } from "../chart/chart.js";
import type { Block, Section } from "../page/report.js";
import { formatCount } from "./format.js";
import { bandMarks, type Curve, FREQUENCY_AXIS } from "./frequency-marks.js";
import { subjectOf } from "./trial.js";

/**
 * A section, for a `Part`, that draws runs inside the band of an evaluation's criteria, and says where each method left it.
 *
 * @param runs Timed from the onset.
 */
export function criteriaSection(
  evaluation: Evaluation,
  runs: readonly (Curve & { readonly safe: boolean })[],
): Section {
  const times = runs.flatMap(({ timeSeconds }) => [timeSeconds[0], timeSeconds[timeSeconds.length - 1]]);
  const lines = [true, false].flatMap((safe) =>
    runs
      .filter((run) => run.safe === safe)
      .map(({ timeSeconds: x, frequencyHz: y }, rank): Mark => ({
        ...{ type: "line", x, y, thin: true, color: safe ? "blue" : "black" },
        label: rank === 0 ? `${subjectOf(evaluation)}, ${safe ? "safe" : "unsafe"}` : undefined,
      })),
  );
  const chart: Block = {
    type: "chart",
    title: "Trajectories in the band",
    caption: `The true frequency in ${formatCount(runs.length, "scenario")}: those that came nearest to a limit, and then the first. The criteria are ${describeCriteria(evaluation)}.`,
    wide: true,
    x: { label: "Time since the onset (s)" },
    y: FREQUENCY_AXIS,
    marks: [
      ...bandMarks({ ...evaluation, onsetSeconds: 0 }, Math.min(...times), Math.max(...times)),
      ...lines,
    ],
  };
  const items = Object.entries(evaluation.methods).flatMap(([method, { breaches = [] }]) =>
    breaches.length > 0 ? `${method}: ${describeBreaches(breaches)}.` : [],
  );
  const failures: Block[] =
    items.length > 0
      ? ["Each scenario that left the band is counted where it first did so.", { type: "list", items }]
      : ["No method left the band."];
  return { heading: "inside the criteria", blocks: runs.length > 0 ? [chart, ...failures] : [] };
}
