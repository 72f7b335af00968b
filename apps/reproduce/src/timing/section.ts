import type { Section } from "@drefc/report";
import { rounded } from "../format.js";
import { sectionOf, tableOf } from "../section.js";
import type { TimingFigures } from "./experiment.js";
import { judgeTiming } from "./finding.js";

const LINES = [
  { method: "paper", label: "DREFC, the paper's margin", color: "orange", dash: "solid" },
  { method: "exact", label: "DREFC, the exact margin", color: "blue", dash: "solid" },
  { method: "full", label: "Scenarios, full", color: "purple", dash: "dashed" },
  { method: "reduced", label: "Scenarios, reduced", color: "green", dash: "dashed" },
  { method: "fit", label: "The mixture's offline fit", color: "grey", dash: "dotted" },
] as const;

/** The paper's figure 6. */
export function timingSection(figures: TimingFigures): Section {
  const { counts, horizonSteps, milliseconds } = figures;
  return sectionOf(
    judgeTiming(figures),
    [
      {
        type: "chart",
        title: "Time for one decision",
        x: { label: "Sampled errors" },
        y: { label: "Time (ms)", log: true },
        marks: LINES.map(({ method, ...style }) => ({
          type: "line",
          x: counts,
          y: milliseconds[method],
          points: true,
          ...style,
        })),
      },
      tableOf(
        "Milliseconds, by the number of sampled errors.",
        ["Method", ...counts.map((count) => rounded(count))],
        LINES.map(({ method, label }) => [label, ...milliseconds[method].map((time) => rounded(time, 2))]),
      ),
    ],
    [
      "Every method sets up and solves one shedding decision from scratch, on the same solver, with no whole blocks. DREFC's time includes DREFC-L.",
      `The scenario method gives up the worst 5 % of its errors, so it makes the same promise. In full it poses ${horizonSteps} constraints for each of the others.`,
      "An error only shifts the limit, so the largest one that is kept decides. The reduced form poses just that one, and gives the same action.",
      "DREFC reads the errors once, offline, to fit its mixture. That time grows too, and is shown for one start of EM.",
      "Each time is the fastest of many runs. These are the only figures that the seed does not fix.",
    ],
  );
}
