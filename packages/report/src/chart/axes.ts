import * as Plot from "@observablehq/plot";
import type { Axis } from "./chart.js";
import { extent } from "./coordinates.js";

/** The width of an average character, in the units of the SVG. There is no browser to measure it. */
export const CHARACTER_WIDTH = 7;

/** The room that the longest of these texts needs. */
export function textWidth(texts: readonly string[]): number {
  return CHARACTER_WIDTH * texts.reduce((most, { length }) => Math.max(most, length), 0);
}

/**
 * An axis as Plot's scale and marks, and the room that its tick labels need. `values` are all that it must show.
 * The ticks are chosen here because the margins depend on their labels, and Plot does not fit its margins.
 */
export function layOutAxis(
  side: "x" | "y",
  axis: Axis,
  values: readonly number[],
  tickCount: number,
): { scale: Plot.ScaleOptions; marks: Plot.Markish[]; labelWidth: number } {
  const domain = axis.domain ?? widen(extent(values), axis.log);
  const ticks = axis.ticks ?? (axis.log ? logTicks(domain, tickCount) : linearTicks(domain, tickCount));
  const [places, text] = [ticks.map(({ value }) => value), ticks.map(({ label }) => label)];
  const options = { text, label: axis.label, labelArrow: "none", tickSize: 0, tickPadding: 7 } as const;
  return {
    scale: { type: axis.log ? "log" : "linear", domain: [...domain] },
    marks:
      side === "x"
        ? [Plot.gridX(places), Plot.axisX(places, { ...options, labelAnchor: "center", labelOffset: 38 })]
        : [Plot.gridY(places), Plot.axisY(places, options)],
    labelWidth: textWidth(text),
  };
}

/** Leaves a little space around the marks, but none beyond a zero that they start from. */
function widen([least, greatest]: [number, number], log = false): [number, number] {
  if (least > greatest) return log ? [1, 10] : [0, 1];
  if (log) {
    const factor = (greatest / least) ** 0.04 * (least === greatest ? 2 : 1);
    return [least / factor, greatest * factor];
  }
  // Values that differ only by rounding count as one.
  const span = greatest - least > 1e-9 * Math.abs(least) ? greatest - least : Math.abs(least) || 25;
  const air = 0.04 * span;
  return [least === 0 ? 0 : least - air, greatest + air];
}

function linearTicks([from, to]: readonly [number, number], count: number): NonNullable<Axis["ticks"]> {
  const rough = Math.abs(to - from) / count;
  const power = Math.floor(Math.log10(rough));
  const step = 10 ** power * ([1, 2, 5].find((factor) => 1.4 * factor * 10 ** power >= rough) ?? 10);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const [first, last] = [
    Math.ceil(Math.min(from, to) / step - 1e-9),
    Math.floor(Math.max(from, to) / step + 1e-9),
  ];
  return Array.from({ length: last - first + 1 }, (_, index) => tickAt((first + index) * step + 0, decimals));
}

function logTicks([from, to]: readonly [number, number], count: number): NonNullable<Axis["ticks"]> {
  const [first, last] = [Math.floor(Math.log10(from)), Math.ceil(Math.log10(to))];
  const decades = Math.log10(to / from);
  if (decades < 0.7) return linearTicks([from, to], count);
  const stride = Math.ceil(decades / (1.5 * count));
  const powers = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return powers
    .filter((power) => power % stride === 0)
    .flatMap((power) =>
      (3 * decades <= 1.5 * count ? [1, 2, 5] : [1]).map((factor) =>
        tickAt(Number(`${factor}e${power}`), Math.max(0, -power)),
      ),
    )
    .filter(({ value }) => value >= from && value <= to);
}

function tickAt(value: number, decimals: number): { value: number; label: string } {
  const label =
    value !== 0 && (decimals > 5 || Math.abs(value) >= 1e7)
      ? Number(value.toPrecision(12)).toExponential()
      : value.toLocaleString("en", {
          minimumFractionDigits: value === 0 ? 0 : decimals,
          maximumFractionDigits: Math.min(decimals, 20),
        });
  return { value, label: label.replaceAll("-", "−") };
}
