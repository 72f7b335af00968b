import type { ChannelSummary, Inspection } from "@drefc/recordings";
import { formatFacts } from "../output.js";
import { plotTrace } from "./plot.js";

const MOST_CHANNELS = 30;
const MOST_GAPS = 3;

const count = (number: number, noun: string): string =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const short = (value: number, digits: number = 6): string => String(Number(value.toPrecision(digits)));
const moment = (seconds: number, date: string | null): string =>
  `${short(seconds, 9)} s${date ? ` (${date})` : ""}`;

/** An inspection for people: the channels, the facts and a plot. */
export function describeInspection(inspection: Inspection, allChannels: boolean): string {
  const { file, form, rows, events, channels, trace, nadirHz } = inspection;
  const heading = `${file}: ${form}; ${count(rows, "row")}, ${count(channels.length, "column")}${events > 1 ? `, ${count(events, "event")}` : ""}`;
  const facts = formatFacts([...timeFacts(inspection), ...frequencyFacts(inspection)]);
  const plot = trace ? [plotTrace(trace, nadirHz === null ? "pu" : "Hz", process.stdout.columns || 80)] : [];
  return [heading, listChannels(channels, allChannels), facts, ...plot].join("\n\n");
}

function listChannels(channels: readonly ChannelSummary[], all: boolean): string {
  const telling = channels.toSorted((a, b) => Number(a.role === null) - Number(b.role === null));
  const shown = all ? channels : telling.slice(0, MOST_CHANNELS).sort((a, b) => a.number - b.number);
  const rows = shown.map(({ number, name, unit, role, min, max, missing }) => {
    const range =
      min === null || max === null
        ? ""
        : min === max
          ? `${short(min)} throughout`
          : `${short(min)} to ${short(max)}`;
    return [
      String(number),
      name,
      unit ?? "",
      role ?? "",
      [range, missing ? `${missing} missing` : ""].filter(Boolean).join(", "),
    ];
  });
  const table = [["#", "Channel", "Unit", "Kind", "Range"], ...rows];
  const widths = table[0].map((_, at) => table.reduce((most, row) => Math.max(most, row[at].length), 0));
  const lines = table.map((row) =>
    row
      .map((cell, at) => (at === 0 ? cell.padStart(widths[0]) : cell.padEnd(widths[at])))
      .join("  ")
      .trimEnd(),
  );
  const hidden = channels.length - shown.length;
  return [...lines, ...(hidden > 0 ? [`and ${hidden} more; --all lists them`] : [])].join("\n");
}

function columnsOf(numbers: readonly number[]): string {
  return `${numbers.length > 1 ? "columns" : "column"} ${numbers.join(", ")}`;
}

function timeFacts(inspection: Inspection): [string, string][] {
  const {
    timeColumns,
    timeReading,
    stepSeconds,
    samplesPerSecond,
    repeatedStamps,
    gaps,
    gapCount,
    triggerSeconds,
  } = inspection;
  const source = timeColumns.length > 0 ? `${columnsOf(timeColumns)}, ` : "";
  const rate =
    stepSeconds === null
      ? "one row only"
      : `${samplesPerSecond} ${samplesPerSecond === 1 ? "sample" : "samples"} a second, a step of ${short(stepSeconds)} s`;
  const listed = gaps
    .slice(0, MOST_GAPS)
    .map(
      ({ event, fromSeconds, toSeconds }) =>
        `${short(fromSeconds, 9)} s to ${short(toSeconds, 9)} s${event === null ? "" : ` in event ${event}`}`,
    );
  return [
    [
      "Time",
      `${source}${timeReading}, from ${moment(inspection.startSeconds, inspection.startTime)} to ${short(inspection.endSeconds, 9)} s`,
    ],
    [
      "Rate",
      `${inspection.evenSteps ? "" : "uneven, mostly "}${rate}${repeatedStamps > 0 ? `; ${count(repeatedStamps, "repeated stamp")}` : ""}`,
    ],
    [
      "Gaps",
      gapCount === 0 ? "none" : `${gapCount}: ${listed.join("; ")}${gapCount > MOST_GAPS ? "; …" : ""}`,
    ],
    ...(triggerSeconds === null ? [] : [["Trigger", `${triggerSeconds} s`] as [string, string]]),
  ];
}

function frequencyFacts(inspection: Inspection): [string, string][] {
  const {
    frequencyColumns,
    frequencyUnit,
    nominalHz,
    nadirHz,
    nadirEvent,
    nadirSeconds,
    disturbance,
    onsets,
    events,
  } = inspection;
  if (nadirSeconds === null)
    return [["Frequency", inspection.question ? "not settled" : "no frequency channel"]];
  const unit = inspection.deviation ? `a deviation in ${frequencyUnit}` : `in ${frequencyUnit}`;
  const [nadir, peak] =
    nadirHz === null
      ? [`${inspection.nadirPu} pu`, `${inspection.peakPu} pu`]
      : [`${short(nadirHz, 10)} Hz`, `${short(inspection.peakHz as number, 10)} Hz`];
  const among =
    onsets && events > 1
      ? `; found in ${onsets.count} of ${events} events, from ${onsets.earliestSeconds} s to ${onsets.latestSeconds} s`
      : "";
  const none = nadirHz === null ? "not looked for without the nominal frequency" : "no under-frequency event";
  return [
    [
      "Frequency",
      `${frequencyColumns.length > 1 ? "the mean of " : ""}${columnsOf(frequencyColumns)}, ${unit}; nominal ${nominalHz === null ? "unknown" : `${nominalHz} Hz`}`,
    ],
    [
      "Event",
      disturbance ? `starts at ${moment(disturbance.onsetSeconds, disturbance.onsetTime)}${among}` : none,
    ],
    ...(disturbance
      ? [
          ["Rate of change", `${short(disturbance.rocofHzPerSecond, 3)} Hz/s at its steepest`] as [
            string,
            string,
          ],
        ]
      : []),
    [
      "Nadir",
      `${nadir} at ${moment(nadirSeconds, inspection.nadirTime)}${nadirEvent === null ? "" : ` in event ${nadirEvent}`}`,
    ],
    ["Peak", peak],
    ...(inspection.finalHz === null
      ? []
      : [["Last reading", `${short(inspection.finalHz, 10)} Hz`] as [string, string]]),
  ];
}
