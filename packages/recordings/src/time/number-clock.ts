import { InputError } from "@drefc/files";
import type { Channel } from "../columns/channel.js";
import { median } from "../median.js";
import { quote, type Remarks } from "../remarks.js";
import { placeIn, type Source } from "../source.js";
import { parseNumber, toPlainNumber } from "../text/number.js";
import type { Clock } from "./clock.js";
import { DAY_SECONDS, SPREADSHEET_1970 } from "./date-time.js";

const SECONDS: Readonly<Record<string, number>> = {
  s: 1,
  ms: 1e-3,
  us: 1e-6,
  ns: 1e-9,
  ticks: 1e-7,
  min: 60,
  h: 3600,
  days: DAY_SECONDS,
};
/** Seconds since 1970 in this range, 1976 to 2128, are a date and no duration. */
const EPOCH = { from: 2e8, to: 5e9 };
/** The start of 1970, in the days of MATLAB's datenum and in the seconds of .NET. */
const DATENUM_1970 = 719_529;
const TICKS_1970 = 62_135_596_800;

/** The clock of a numeric column, in the unit that is given, or else in the one that the size of its values implies. */
export function createNumberClock(
  source: Source,
  channel: Channel,
  givenUnit: string | undefined,
  remarks: Remarks,
): Clock {
  const { decimal, head, ownTime } = source;
  const { index } = channel;
  const times = head.slice(0, 20).flatMap(({ cells, line, fault }) => {
    const value = fault ? undefined : parseNumber(cells[index] ?? "", decimal);
    return value === undefined || Number.isNaN(value) ? [] : [{ value, line, cell: cells[index] }];
  });
  const first = times[0]?.value ?? 0;
  const unit = givenUnit ?? inferUnit(times.map(({ value }) => value));
  if (unit === undefined || !(unit in SECONDS)) {
    const shown = times.slice(0, 3).map(({ cell }) => quote(cell));
    throw new InputError(
      `${placeIn(source, times[0]?.line, channel)}: the times ${shown.join(", ")} may not be seconds. Set units.time to s, ms, us, ns, min, h, days (of a spreadsheet) or ticks, or set format.sampleSeconds if they count samples.`,
    );
  }
  if (
    givenUnit === undefined &&
    first < EPOCH.from &&
    times.length > 2 &&
    times.every(({ value }) => Number.isInteger(value))
  ) {
    const text = `${placeIn(source, undefined, channel)} holds whole numbers in no stated unit, which are taken for seconds. Set units.time to confirm or change that.`;
    remarks.warn("time unit", text);
  }
  const scale = SECONDS[unit];
  const channels = [channel];
  const plain = (cells: Parameters<Clock["read"]>[0]): number | undefined =>
    parseNumber(cells[index] ?? "", decimal);
  if (unit === "days" && first > SPREADSHEET_1970) {
    const zero = Math.floor(first);
    // A spreadsheet's dates are whole milliseconds, however many digits it prints.
    const read: Clock["read"] = (cells) =>
      map(plain(cells), (days) => Math.round((days - zero) * 1000 * DAY_SECONDS) / 1000);
    return {
      channels,
      reading: first > DATENUM_1970 ? "MATLAB dates" : "spreadsheet dates",
      absolute: true,
      read,
      epochSeconds: () => (zero - (first > DATENUM_1970 ? DATENUM_1970 : SPREADSHEET_1970)) * DAY_SECONDS,
    };
  }
  if (ownTime || scale > 1 || first * scale < EPOCH.from) {
    const read: Clock["read"] = scale === 1 ? plain : (cells) => map(plain(cells), (value) => value * scale);
    return {
      channels,
      reading: `in ${unit}`,
      absolute: false,
      read,
      epochSeconds: () => ownTime?.epochSeconds,
    };
  }
  // Nanoseconds since 1970 need more digits than a double has, so whole seconds and their fraction are read apart.
  const zero = Math.floor(first * scale);
  const places = Math.round(-Math.log10(scale));
  const read: Clock["read"] = (cells) => {
    const digits = /^(\d{9,})(?:\.(\d*))?$/.exec(toPlainNumber(String(cells[index]), decimal) ?? "");
    if (!digits) return map(plain(cells), (value) => value * scale - zero);
    const cut = digits[1].length - places;
    return Number(digits[1].slice(0, cut)) - zero + Number(`0.${digits[1].slice(cut)}${digits[2] ?? ""}`);
  };
  const reading = unit === "ticks" ? "ticks of .NET" : `${unit} since 1970`;
  return {
    channels,
    reading,
    absolute: true,
    read,
    epochSeconds: () => zero - (unit === "ticks" ? TICKS_1970 : 0),
  };
}

function map(value: number | undefined, change: (value: number) => number): number | undefined {
  return value === undefined ? undefined : change(value);
}

function inferUnit(times: readonly number[]): string | undefined {
  const [first = 0] = times;
  // Ticks of this century read as nanoseconds would be dates around 1990, when no recorder wrote either.
  if (first > 6.3e17 && first < 6.6e17) return "ticks";
  const step = median(
    times.slice(1).flatMap((time, at) => (time === times[at] ? [] : [Math.abs(time - times[at])])),
  );
  if (first >= EPOCH.from) {
    const unit = ["s", "ms", "us", "ns"].find(
      (unit) => first * SECONDS[unit] >= EPOCH.from && first * SECONDS[unit] < EPOCH.to,
    );
    return unit && !(step * SECONDS[unit] > 3600) ? unit : undefined;
  }
  const mayBeDays =
    step < 1e-3 &&
    [SPREADSHEET_1970, DATENUM_1970].some((zero) => first > zero && first < zero + 2 * SPREADSHEET_1970);
  // As seconds, such steps would be 40,000 samples a second, seven hours into a run.
  if (mayBeDays && step < 2.5e-5) return "days";
  return mayBeDays || step >= 8 ? undefined : "s";
}
