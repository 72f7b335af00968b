import * as Plot from "@observablehq/plot";
import { CHARACTER_WIDTH, textWidth } from "./axes.js";
import type { Axis, MarkOf } from "./chart.js";
import { extent } from "./coordinates.js";

/** The share of a category's row that its bars fill. */
const FILL = 0.72;

/** The marks of a chart of horizontal bars, the layout that their categories need, and the value that they start from. */
export function layOutBars(
  series: readonly { readonly mark: MarkOf<"bars">; readonly color: string }[],
  x: Axis,
  width: number,
): { marks: Plot.Markish[]; layout: Plot.PlotOptions; base: number } {
  const categories = [...new Set(series.flatMap(({ mark }) => mark.categories))];
  const [least] = extent(series.flatMap(({ mark }) => mark.values));
  const base = x.domain?.[0] ?? (x.log ? 10 ** Math.floor(Math.log10(least / 2)) : 0);
  const thickness = FILL / series.length;
  const marks = series.flatMap(({ mark: { values, texts, ...mark }, color }, position) => {
    const y1 = mark.categories.map((name) => categories.indexOf(name) - FILL / 2 + position * thickness);
    const ends = { x: values.map((value) => Math.max(value, base)), y: y1.map((top) => top + thickness / 2) };
    return [
      Plot.rect(values, {
        x1: base,
        x2: values,
        y1,
        y2: y1.map((top) => top + thickness),
        fill: color,
        insetTop: 1,
      }),
      texts ? Plot.text(texts, { ...ends, text: texts, textAnchor: "start", dx: 4 }) : null,
    ];
  });
  const labelWidth = Math.min(textWidth(categories), 0.36 * width);
  const rowHeight = Math.max(textWidth(categories) > labelWidth ? 40 : 26, 8 + 16 * series.length);
  const names = Plot.axisY([...categories.keys()], {
    tickFormat: (index: number) => categories[index],
    tickSize: 0,
    tickPadding: 6,
    lineWidth: labelWidth / (1.9 * CHARACTER_WIDTH),
    label: null,
  });
  const layout: Plot.PlotOptions = {
    height: 52 + rowHeight * categories.length,
    marginTop: 8,
    marginLeft: labelWidth + 12,
    marginRight: 14 + textWidth(series.flatMap(({ mark }) => mark.texts ?? [])),
    y: { type: "linear", domain: [categories.length - 0.5, -0.5] },
  };
  return { marks: [names, ...marks], layout, base };
}
