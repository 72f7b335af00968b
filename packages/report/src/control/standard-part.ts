import type { Requirement } from "@drefc/evaluation";
import { eventMarks, FREQUENCY_AXIS, type PicturedEvent, TIME_AXIS } from "./frequency-marks.js";
import { formatAmount } from "./format.js";
import { describeFlags, meanColumn, methodNote, methodTable } from "./method-table.js";
import { nadirChart } from "./nadir-chart.js";
import { askedFor, type Part } from "./part.js";
import { subjectOf, type Trial } from "./trial.js";
import {
  type Finding,
  describeBestRival,
  describeUncontrolled,
  judgeEvaluation,
  ownSummary,
} from "./verdict.js";

/** What is known of a controller of any kind. */
export interface StandardResults extends Pick<Part, "name" | "warnings">, Requirement {
  readonly confidence: number;
  readonly facts: readonly (readonly [label: string, text: string])[];
  /** A few words on each method. */
  readonly descriptions: ReadonlyMap<string, string>;
  readonly trial?: Trial & {
    readonly evaluation: { readonly decisions: Parameters<typeof describeFlags>[0] };
    readonly pictures: readonly PicturedEvent[];
  };
}

/** The part of a report that any controller can have: a verdict, the methods, its events and its facts. */
export function standardPart(results: StandardResults): Part {
  const { name, warnings, limitHz, facts, descriptions, trial } = results;
  const subject = name.replace(/^.(?=[a-z])/, (capital) => capital.toLowerCase());
  const about = {
    heading: "the controller",
    blocks: [{ type: "facts", facts: [askedFor(results), ...facts] }],
  } as const;
  if (!trial) {
    const finding: Finding = {
      tone: warnings.length > 0 ? "caution" : "neutral",
      clause: `${subject} is fitted but not evaluated`,
      details: [],
    };
    return { name, warnings, finding, comparison: [], sections: [about] };
  }
  const { evaluation, scenarios, pictures } = trial;
  const columns = [
    meanColumn(evaluation, "MW", ({ meanMw }) => meanMw),
    meanColumn(evaluation, "Cost", ({ meanCost }) => meanCost),
  ];
  const charts = pictures.map((picture) => {
    const axes = { type: "chart", x: TIME_AXIS, y: FREQUENCY_AXIS } as const;
    return {
      ...axes,
      title: picture.title,
      caption: picture.reason,
      marks: eventMarks(picture, limitHz, subjectOf(evaluation)),
    };
  });
  return {
    name,
    warnings,
    finding: judgeEvaluation(subject, evaluation, [
      `${name} took ${formatAmount(ownSummary(evaluation).meanMw)} MW on average.`,
      ...describeBestRival(evaluation, "meanMw"),
      ...describeUncontrolled(evaluation),
    ]),
    comparison: [
      methodTable(evaluation, descriptions, columns),
      methodNote(evaluation, `MW and cost are means.${describeFlags(evaluation.decisions)}`),
    ],
    sections: [
      { heading: "with and without control", blocks: charts },
      { heading: "every scenario", blocks: scenarios.length > 0 ? [nadirChart(trial)] : [] },
      about,
    ],
  };
}
