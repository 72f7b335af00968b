import { floorOf } from "@drefc/evaluation";
import type { Trace } from "@drefc/plant";
import type { Chart, Color, Mark, Part } from "@drefc/report";
import type { Picture } from "@drefc/workflow";
import type { StagedController } from "./controller.js";
import type { StagedPlan } from "./live/live-controller.js";

const MOST_FORECASTS = 4;
const RIVAL_STYLES: Readonly<Record<string, { label: string; color: Color }>> = {
  oneShot: { label: "One shot", color: "green" },
  tunedRelays: { label: "Tuned relays", color: "purple" },
};

/** The rivals that the report draws. */
export const PICTURED_RIVALS: readonly string[] = Object.keys(RIVAL_STYLES);

const totalsOf = (rows: Trace["shedMw"]): number[] => rows.map((row) => row.reduce((sum, mw) => sum + mw, 0));

/** The standard part of a report, which opens with one event shot by shot. */
export async function reportController(
  controller: StagedController,
  pictures: readonly Picture<StagedPlan>[],
  standard: Part,
): Promise<Part> {
  const [picture] = pictures;
  if (!picture) return standard;
  const { timeSeconds } = picture.runs.drefc.trace;
  const limits: Mark[] = picture.band
    ? (await import("@drefc/report")).bandMarks(
        picture.band,
        timeSeconds[0],
        timeSeconds[timeSeconds.length - 1],
      )
    : [{ type: "rule", y: controller.limitHz, color: "red", label: "Limit" }];
  const section = { heading: "one event, shot by shot", blocks: pictureEvent(controller, picture, limits) };
  return { ...standard, sections: [section, ...standard.sections] };
}

function pictureEvent(
  { limitHz, reading, links, errors }: StagedController,
  { runs, reason, band }: Picture<StagedPlan>,
  limits: readonly Mark[],
): Part["comparison"] {
  const { trace, plans } = runs.drefc;
  const { timeSeconds } = trace;
  const shedMw = totalsOf(trace.shedMw);
  const shots = [...shedMw.keys()].filter((index) => shedMw[index] > (shedMw[index - 1] ?? 0));
  const planAt = (index: number): StagedPlan | undefined =>
    plans.findLast((plan) => plan.timeSeconds <= timeSeconds[index] + 1e-6);
  const nadirSeconds = timeSeconds[trace.trueLowestHz.indexOf(Math.min(...trace.trueLowestHz))];
  const endSeconds = Math.min(
    timeSeconds[timeSeconds.length - 1],
    band ? Infinity : 1.7 * Math.max(nadirSeconds, timeSeconds[shots.at(-1) ?? 0]),
  );
  const x = {
    label: "Time (s)",
    ...(endSeconds > timeSeconds[0] && { domain: [timeSeconds[0], endSeconds] as const }),
  };
  const rivals = PICTURED_RIVALS.filter((name) => name in runs).map((name) => ({
    ...RIVAL_STYLES[name],
    trace: runs[name].trace,
  }));
  const own: Mark = { type: "line", x: timeSeconds, y: trace.frequencyHz, color: "blue", label: "drefc" };
  const shotDots: Mark[] =
    shots.length === 0
      ? []
      : [
          {
            type: "dots",
            x: shots.map((index) => timeSeconds[index]),
            y: shots.map((index) => trace.frequencyHz[index]),
            color: "blue",
            label: "Shots",
          },
        ];

  // The first plan, and those of the largest shots.
  const sizeMw = (index: number): number => shedMw[index] - (shedMw[index - 1] ?? 0);
  const largest = shots.toSorted((a, b) => sizeMw(b) - sizeMw(a)).flatMap((index) => planAt(index) ?? []);
  const drawn = [...new Set([...plans.slice(0, 1), ...largest])].slice(0, MOST_FORECASTS);
  const forecasts = drawn.flatMap(({ timeSeconds: from, predictedHz, marginsHz }, rank): Mark[] => {
    const times = predictedHz.map((_, step) => from + (step + 1) * reading.stepSeconds);
    const keptHz = predictedHz.map((hz, step) => hz - marginsHz[step]);
    const [low, high] = [Math.min, Math.max].map((pick) =>
      keptHz.map((hz, step) => pick(hz, predictedHz[step])),
    );
    return [
      { type: "band", x: times, low, high, color: "orange", label: rank === 0 ? "Their margins" : undefined },
      {
        type: "line",
        x: times,
        y: predictedHz,
        color: "orange",
        thin: true,
        label: rank === 0 ? "Forecasts" : undefined,
      },
    ];
  });
  const depthHz = reading.nominalHz - limitHz;
  const lowestHz = Math.min(
    limitHz,
    ...trace.frequencyHz,
    ...drawn.flatMap(({ predictedHz }) => predictedHz),
  );
  const nearLimit = [
    lowestHz - 0.04 * depthHz,
    Math.max(...floorOf(band ?? { limitHz }).map(({ hz }) => hz), Math.min(...trace.frequencyHz)) +
      0.25 * depthHz,
  ] as const;

  const charts: Omit<Chart, "type" | "x">[] = [
    {
      title: "Frequency",
      caption: reason,
      y: { label: "Frequency (Hz)" },
      marks: [
        ...limits,
        {
          type: "line",
          x: runs.none.trace.timeSeconds,
          y: runs.none.trace.frequencyHz,
          color: "grey",
          thin: true,
          label: "No control",
        },
        ...rivals.map(({ trace: run, ...style }): Mark => ({
          type: "line",
          x: run.timeSeconds,
          y: run.frequencyHz,
          ...style,
        })),
        own,
        ...shotDots,
      ],
    },
    {
      title: links.length > 0 ? "Load shed, and the links’ support" : "Load shed",
      caption: "Each step is an order, which acts after its breakers’ delay.",
      y: { label: "Total (MW)" },
      marks: [
        ...rivals.map(({ trace: run, ...style }): Mark => ({
          type: "line",
          x: run.timeSeconds,
          y: totalsOf(run.shedMw),
          step: true,
          ...style,
        })),
        ...(links.length > 0
          ? [
              {
                type: "line",
                x: timeSeconds,
                y: totalsOf(trace.linkMw),
                color: "orange",
                label: "drefc’s links",
              } as const,
            ]
          : []),
        { type: "line", x: timeSeconds, y: shedMw, step: true, color: "blue", label: "drefc" },
      ],
    },
    {
      title: "Forecasts and margins, near the limit",
      caption:
        "The first plan and those of the largest shots, each with no further shot. A band above its forecast is a negative margin: that part is left to a later shot.",
      wide: true,
      y: { label: "Frequency (Hz)", domain: nearLimit },
      marks: [...limits, ...forecasts, own, ...shotDots],
    },
  ];
  const firstLead = errors.leadSteps[0];
  const rows = shots.map((index, shot) => {
    const plan = planAt(index);
    const forecast = plan
      ? [Math.min(...plan.predictedHz).toFixed(3), (1000 * plan.marginsHz[firstLead - 1]).toFixed(1)]
      : ["–", "–"];
    return {
      cells: [
        `${shot + 1}`,
        timeSeconds[index].toFixed(2),
        sizeMw(index).toFixed(1),
        shedMw[index].toFixed(1),
        ...forecast,
      ],
    };
  });
  const headings = ["Shot", "Time (s)", "MW", "Total MW", "Forecast nadir (Hz)", "Nearest margin (mHz)"];
  return [
    ...charts.map((chart): Chart => ({ type: "chart", x, ...chart })),
    rows.length > 0
      ? { type: "table", columns: headings.map((heading) => ({ heading })), rows }
      : "No load was shed in this event.",
  ];
}
