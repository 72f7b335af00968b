import type { Axis, Chart, Mark } from "../chart/chart.js";
import { extent } from "../chart/coordinates.js";
import { DASHES, type Dash } from "../chart/palette.js";
import { type Curve, eventMarks, FREQUENCY_AXIS, TIME_AXIS } from "../control/frequency-marks.js";
import type { DcPicture } from "./dc-results.js";

const SECONDS_BETWEEN_FORECASTS = 1;

/** One event in three charts over the same time: frequency with forecasts, margins, and link power. */
export function eventCharts(picture: DcPicture, limitHz: number): Chart[] {
  const { title, reason, controlled, links, margins, marginLeadSeconds } = picture;
  const totalMw = controlled.timeSeconds.map((_, sample) =>
    links.reduce((sum, { mw }) => sum + mw[sample], 0),
  );
  const x = { ...TIME_AXIS, domain: timeOfAction(controlled.timeSeconds, totalMw) };
  const forecasts = spaceOut(picture.forecasts).map(({ timeSeconds, frequencyHz }, index): Mark => ({
    type: "line",
    x: timeSeconds,
    y: frequencyHz,
    color: "orange",
    thin: true,
    label: index === 0 ? "Forecasts" : undefined,
  }));
  const [without, ...others] = eventMarks(picture, limitHz);
  return [
    {
      type: "chart",
      title,
      caption: `${reason} One forecast a second is drawn; each assumes the support planned at that tick.`,
      wide: true,
      x,
      y: FREQUENCY_AXIS,
      marks: [without, ...forecasts, ...others],
    },
    {
      type: "chart",
      title: `Its margins, ${marginLeadSeconds} s ahead`,
      caption: "An online regulator works out its margins again at each tick, from its latest errors.",
      x,
      y: { label: "Margin (mHz)" },
      marks: [
        { type: "rule", y: 0, color: "grey", dash: "solid" },
        ...margins.map(({ method, timeSeconds, marginHz }, index): Mark => ({
          type: "line",
          x: timeSeconds,
          y: marginHz.map((hz) => 1000 * hz),
          dash: dashAt(index),
          step: true,
          label: method,
        })),
      ],
    },
    {
      type: "chart",
      title: "Its link power",
      caption: "Each link’s set point, as a change from its schedule.",
      x,
      y: { label: "Support (MW)" },
      marks: [
        { type: "line", x: controlled.timeSeconds, y: totalMw, color: "blue", label: "Total" },
        ...links.map(({ name, mw }, index): Mark => ({
          type: "line",
          x: controlled.timeSeconds,
          y: mw,
          dash: dashAt(index + 1),
          label: name,
        })),
      ],
    },
  ];
}

/** From the start to half as long again as the support lasts: the long calm after it would squeeze the rest. */
function timeOfAction(timeSeconds: readonly number[], totalMw: readonly number[]): Axis["domain"] {
  const [first, last] = extent(timeSeconds);
  const [, peakMw] = extent(totalMw);
  const end = totalMw.findLastIndex((mw) => mw > peakMw / 100);
  if (!(first < last)) return undefined;
  return [first, end > 0 ? Math.min(last, first + 1.5 * (timeSeconds[end] - first)) : last];
}

function dashAt(index: number): Dash {
  const dashes = Object.keys(DASHES) as Dash[];
  return dashes[index % dashes.length];
}

function spaceOut(forecasts: readonly Curve[]): Curve[] {
  const period = ({ timeSeconds }: Curve): number =>
    Math.floor((timeSeconds[0] - forecasts[0].timeSeconds[0]) / SECONDS_BETWEEN_FORECASTS + 1e-9);
  return forecasts.filter(
    (forecast, index) => index === 0 || period(forecast) > period(forecasts[index - 1]),
  );
}
