import { formatConfidence } from "@drefc/evaluation";
import { formatAmount, formatCount, formatMillihertz, formatNumber } from "../control/format.js";
import { marginCharts } from "../control/margin-charts.js";
import { nadirChart } from "../control/nadir-chart.js";
import { askedFor, coverageFact, type Part, worstCaseFacts } from "../control/part.js";
import { type Coverage, judgeFit } from "../control/verdict.js";
import type { Block } from "../page/report.js";
import { judgeShedding, shedComparison } from "./comparison.js";
import { costChart, hindsightCharts } from "./costs.js";
import { predictionCharts } from "./predictions.js";
import type { ShedResults } from "./shed-results.js";
import { shiftBlocks } from "./shift.js";
import { trajectoryChart } from "./trajectories.js";

const INTRODUCTION =
  "The grid loses power, and its frequency falls. From the first measurements the controller forecasts the rest " +
  "of the fall, and sheds, once, the cheapest load that should hold the limit.";

/** Load shedding's share of a report. */
export function shedPart(results: ShedResults): Part {
  const { limitHz, confidence, margin, costs, trial, warnings } = results;
  const trajectories = trial?.pictures.map((picture) => trajectoryChart(picture, limitHz)) ?? [];
  const shifted = trial?.evaluation.shifted;
  return {
    name: "Load shedding",
    finding: trial ? judgeShedding(trial) : judgeFit("load shedding", confidence, coverageOf(margin)),
    comparison: trial ? shedComparison(trial) : [],
    warnings,
    sections: [
      {
        heading: "with and without control",
        blocks: trajectories.length > 0 ? [INTRODUCTION, ...trajectories] : [],
      },
      { heading: "predicted against actual", blocks: predictionCharts(results) },
      { heading: "the margin", blocks: [explainMargin(results), ...marginCharts(margin, confidence)] },
      { heading: "every scenario", blocks: trial?.scenarios.length ? [nadirChart(trial)] : [] },
      {
        heading: "the cost",
        blocks: [...(costs ? [costChart(costs, confidence)] : []), ...(trial ? hindsightCharts(trial) : [])],
      },
      { heading: "what γ buys", blocks: shifted ? shiftBlocks(shifted) : [] },
      { heading: "the controller", blocks: [controllerFacts(results)] },
    ],
  };
}

function explainMargin({ margin, confidence }: ShedResults): string {
  const source =
    margin.errorSource === "plant"
      ? "the controller’s own decisions in calibration scenarios"
      : "held-out training events near the limit";
  return (
    "The controller keeps its predicted frequency a margin above the limit. A Gaussian mixture describes the nadir " +
    `errors of ${source}, scaled to a typical decision. That decision’s margin ζ is sized to cover ` +
    `${formatConfidence(confidence)} of the errors not just of this mixture, but of the worst one within a ` +
    "Wasserstein distance √γ of it. A decision with further to fall takes a larger margin." +
    (margin.method === "paper" ? " The method “paper” only approximates that, and may cover less." : "")
  );
}

function controllerFacts(results: ShedResults): Block {
  const { resources, training, margin } = results;
  const { weights, means, stdDevs } = margin.mixture;
  const components = weights.map(
    (weight, index) =>
      `weight ${formatNumber(weight, 2)}, mean ${formatMillihertz(means[index])} mHz, deviation ${formatMillihertz(stdDevs[index])} mHz`,
  );
  const loads = resources.map(
    ({ name, maxMw, cost }) => `${name}: ${formatAmount(maxMw)} MW, weight ${cost}`,
  );
  return {
    type: "facts",
    facts: [
      askedFor(results),
      ["May shed", loads.join("; ")],
      [
        "Koopman model",
        `${formatCount(training.events, "training event")}; held-out RMS error ${formatMillihertz(training.nadirRmseHz)} mHz ` +
          `in the nadir and ${formatMillihertz(training.trajectoryRmseHz)} mHz along the trajectory`,
      ],
      ["Error mixture", components.join("; ")],
      [
        "Radius",
        `√γ = ${formatMillihertz(Math.sqrt(margin.gamma))} mHz, ${margin.gammaSource === "study" ? "from the study" : margin.gammaSource}`,
      ],
      ...worstCaseFacts(margin.worstCaseDistanceHz),
      ["Margin", `ζ = ${formatMillihertz(margin.marginHz)} mHz, by the method “${margin.method}”`],
      coverageFact(coverageOf(margin)),
    ],
  };
}

function coverageOf({ errorsHz, marginHz, lostEvents }: ShedResults["margin"]): Coverage {
  return { events: errorsHz.length + lostEvents, covered: errorsHz.filter((hz) => hz <= marginHz).length };
}
