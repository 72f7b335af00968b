import { formatConfidence } from "@drefc/evaluation";
import { formatAmount, formatCount, formatMillihertz } from "../control/format.js";
import { nadirChart } from "../control/nadir-chart.js";
import { askedFor, coverageFact, type Part, worstCaseFacts } from "../control/part.js";
import { judgeFit } from "../control/verdict.js";
import type { Block } from "../page/report.js";
import { dcComparison, judgeRegulation } from "./comparison.js";
import type { DcResults } from "./dc-results.js";
import { errorBlocks } from "./errors.js";
import { eventCharts } from "./event-picture.js";

/** DC regulation's share of a report. */
export function dcPart(results: DcResults): Part {
  const { limitHz, confidence, fit, margins, trial, warnings } = results;
  const introduction =
    `Every ${fit.tickSeconds} s the regulator forecasts the frequency, plans the cheapest support from the HVDC links ` +
    "that keeps the forecast a margin above the limit, and applies the start of that plan.";
  return {
    name: "DC regulation",
    finding: trial ? judgeRegulation(trial) : judgeFit("DC regulation", confidence, margins),
    comparison: trial ? dcComparison(trial) : [],
    warnings,
    sections: [
      {
        heading: "one event",
        blocks: trial?.picture ? [introduction, ...eventCharts(trial.picture, limitHz)] : [],
      },
      { heading: "every scenario", blocks: trial?.scenarios.length ? [nadirChart(trial)] : [] },
      { heading: "the errors", blocks: errorBlocks(results) },
      { heading: "the regulator", blocks: [regulatorFacts(results)] },
    ],
  };
}

function regulatorFacts(results: DcResults): Block {
  const { links, fit, margins } = results;
  const limits = links.map(
    ({ name, maxMw, rampMwPerSecond }) =>
      `${name}: ${formatAmount(maxMw)} MW at ${formatAmount(rampMwPerSecond)} MW/s`,
  );
  return {
    type: "facts",
    facts: [
      askedFor(results),
      ["Links", limits.join("; ")],
      [
        "Koopman model",
        `${formatCount(fit.events, "training event")}; it looks ${fit.leadSeconds.at(-1)} s ahead`,
      ],
      ["Radius", `√γ = ${formatMillihertz(Math.sqrt(margins.gamma))} mHz`],
      ...worstCaseFacts(margins.worstCaseDistanceHz),
      [
        "Margins",
        `${margins.variant}, by the method “${margins.method}”, at ${formatConfidence(Number(margins.stepConfidence.toPrecision(6)))} for each step; ` +
          `sized on ${margins.calibratedOn === "plant" ? "calibration scenarios of a plant" : "held-out training events"}`,
      ],
      coverageFact(margins),
    ],
  };
}
