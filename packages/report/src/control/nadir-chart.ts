import { isSafe } from "@drefc/evaluation";
import type { Chart, Mark } from "../chart/chart.js";
import { formatNumber } from "./format.js";
import { limitRule } from "./frequency-marks.js";
import { thinningNote, thinOut } from "./thin-out.js";
import { subjectOf, type Trial } from "./trial.js";

/** Each scenario's lowest frequency with and without the controller, from the severest event to the mildest. */
export function nadirChart({ evaluation, scenarios }: Trial): Chart {
  const { limitHz, criteria } = evaluation;
  const subject = subjectOf(evaluation);
  const ranked = scenarios
    .map(({ outcomes }) => outcomes)
    .sort((a, b) => a.none.nadirHz - b.none.nadirHz)
    .map((outcomes, index) => ({ rank: index + 1, outcomes }));
  const points = (chosen: typeof ranked, method: string): { x: number[]; y: number[] } => ({
    x: thinOut(chosen).map(({ rank }) => rank),
    y: thinOut(chosen).map(({ outcomes }) => outcomes[method].nadirHz),
  });
  const safe = ranked.filter(({ outcomes }) => isSafe(outcomes[subject], limitHz));
  const unsafe = ranked.filter(({ outcomes }) => !isSafe(outcomes[subject], limitHz));
  const marks: Mark[] = [
    {
      type: "line",
      ...points(ranked, "none"),
      color: "grey",
      points: ranked.length <= 50,
      label: "No control",
    },
    {
      type: "dots",
      ...points(safe, subject),
      color: "blue",
      label: `${subject}, safe (${formatNumber(safe.length)})`,
    },
    limitRule(limitHz),
    {
      type: "dots",
      ...points(unsafe, subject),
      color: "black",
      symbol: "cross",
      label: `${subject}, unsafe (${formatNumber(unsafe.length)})`,
    },
  ];
  return {
    type: "chart",
    title: "Nadirs by scenario",
    caption:
      "A nadir is the lowest frequency of an event. A good controller lifts the severe events to just above the " +
      `limit, and leaves the mild ones alone.${criteria ? " A cross above the limit broke a later part of the criteria." : ""}${thinningNote(ranked.length)}`,
    wide: true,
    x: { label: "Scenario, from the severest to the mildest" },
    y: { label: "Nadir (Hz)" },
    marks,
  };
}
