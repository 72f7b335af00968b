import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Html } from "../page/html.js";
import { layOutAxis } from "./axes.js";
import { layOutBars } from "./bars.js";
import type { Chart } from "./chart.js";
import { coordinatesOf } from "./coordinates.js";
import { drawMark } from "./draw-mark.js";
import { binDensities } from "./histogram.js";
import { assignColors } from "./palette.js";

const GEOMETRY = ["d", "transform", "cx", "cy", "x", "y", "x1", "x2", "y1", "y2", "width", "height"];

/** Draws a chart's axes and marks as SVG. `id` must be unique in the page. */
export function drawPlot(chart: Chart, size: { width: number; height: number }, id: string): Html {
  const colors = assignColors(chart.marks);
  const series = chart.marks.flatMap((mark, index) =>
    mark.type === "bars" ? { mark, color: colors[index] } : [],
  );
  const bars = series.length > 0 ? layOutBars(series, chart.x, size.width) : undefined;
  const clip = chart.x.domain !== undefined || chart.y.domain !== undefined;
  const marks = chart.marks.map((mark, index) =>
    mark.type === "bars" ? null : drawMark(mark, colors[index], clip),
  );

  const bins = chart.marks.flatMap((mark) =>
    mark.type === "histogram" ? binDensities(mark.values, mark.bins) : [],
  );
  const along = (axis: "x" | "y"): number[] => chart.marks.flatMap((mark) => coordinatesOf(mark)[axis]);
  const xs = [...along("x"), ...bins.flatMap(({ from, to }) => [from, to]), ...(bars ? [bars.base] : [])];
  const ys = [...along("y"), ...bins.flatMap(({ density }) => (chart.y.log ? density || [] : [0, density]))];
  const x = layOutAxis("x", chart.x, xs, (size.width - Number(bars?.layout.marginLeft ?? 0)) / 80);
  const y = layOutAxis("y", chart.y, ys, 5);

  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    className: "plot",
    ...size,
    marginTop: 24,
    marginRight: 8 + x.labelWidth / 2,
    marginBottom: 42,
    marginLeft: Math.max(y.labelWidth, x.labelWidth / 2) + 12,
    x: x.scale,
    y: y.scale,
    ...bars?.layout,
    marks: [
      x.marks,
      bars ? bars.marks : y.marks,
      Plot.frame({ anchor: "bottom", strokeOpacity: 0.5 }),
      marks,
    ],
  });
  tidy(svg, id);
  return new Html(svg.outerHTML);
}

/** Drops the digits that no screen shows, and makes the output independent of what was drawn before. */
function tidy(svg: Element, id: string): void {
  svg.querySelector("style")?.remove();
  for (const element of Array.from(svg.querySelectorAll("*"))) {
    for (const name of GEOMETRY.filter((each) => element.hasAttribute(each))) {
      const value = element.getAttribute(name) as string;
      element.setAttribute(name, value.replace(/(\d\.\d\d)\d+(?![\de])/g, "$1"));
    }
    // Every clipped mark of a plot shares one clip path.
    if (element.tagName.toLowerCase() === "clippath") element.setAttribute("id", id);
    if (element.hasAttribute("clip-path")) element.setAttribute("clip-path", `url(#${id})`);
  }
}
