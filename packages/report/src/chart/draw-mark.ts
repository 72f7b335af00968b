import * as Plot from "@observablehq/plot";
import type { Mark, MarkOf } from "./chart.js";
import { extent } from "./coordinates.js";
import { binDensities } from "./histogram.js";
import { DASHES } from "./palette.js";

const CONTOUR_SHARES = [0.05, 0.2, 0.4, 0.6, 0.8];

/** Any mark but bars, which share out their rows and are drawn together, as Plot's marks. */
export function drawMark(mark: Exclude<Mark, { type: "bars" }>, color: string, clip: boolean): Plot.Markish {
  switch (mark.type) {
    case "line":
      return [
        Plot.line(pairs(mark), {
          stroke: color,
          strokeWidth: mark.thin ? 1.2 : 2,
          strokeDasharray: DASHES[mark.dash ?? "solid"],
          curve: mark.step ? "step-after" : "linear",
          clip,
        }),
        mark.points ? Plot.dot(pairs(mark), { fill: color, r: 3.2, clip }) : null,
      ];
    case "dots":
      return drawDots(mark, color, clip);
    case "band":
      return Plot.areaY(mark.x, {
        x: mark.x,
        y1: mark.low,
        y2: mark.high,
        fill: color,
        fillOpacity: 0.22,
        clip,
      });
    case "histogram": {
      const bars = { x1: "from", x2: "to", y: "density", insetLeft: 0.5, insetRight: 0.5 };
      return Plot.rectY(binDensities(mark.values, mark.bins), {
        ...bars,
        fill: color,
        fillOpacity: 0.35,
        clip,
      });
    }
    case "contours":
      return drawContours(mark, color);
    case "rule": {
      const style = { stroke: color, strokeWidth: 1.5, strokeDasharray: DASHES[mark.dash ?? "dashed"], clip };
      return mark.x === undefined ? Plot.ruleY([mark.y], style) : Plot.ruleX([mark.x], style);
    }
  }
}

function pairs({ x, y }: { x: readonly number[]; y: readonly number[] }): [number, number][] {
  return x.map((value, index) => [value, y[index]]);
}

function drawDots(mark: MarkOf<"dots">, color: string, clip: boolean): Plot.Markish {
  if (mark.symbol === "cross")
    return Plot.dot(pairs(mark), { symbol: "times", r: 3.6, stroke: color, strokeWidth: 1.6, clip });
  const crowded = mark.x.length > 50;
  const paint = mark.hollow
    ? { stroke: color, fill: "white" }
    : { fill: color, fillOpacity: crowded ? 0.6 : 1 };
  return Plot.dot(pairs(mark), { symbol: mark.symbol, r: crowded ? 2 : 3.4, ...paint, clip });
}

function drawContours({ x, y, values, levels, filled }: MarkOf<"contours">, color: string): Plot.Markish {
  const flat = values.flat();
  const [least, greatest] = extent(flat);
  // Plot takes each value to stand at the centre of a cell.
  const edges = (points: readonly number[]): [number, number] => {
    const [first, last] = [points[0], points[points.length - 1]];
    const half = (last - first) / (points.length - 1) / 2;
    return [first - half, last + half];
  };
  const [[x1, x2], [y1, y2]] = [edges(x), edges(y)];
  return Plot.contour(flat, {
    ...{ x1, x2, y1, y2, width: x.length, height: y.length },
    value: Plot.identity,
    thresholds: levels ? [...levels] : CONTOUR_SHARES.map((share) => least + share * (greatest - least)),
    stroke: color,
    strokeWidth: filled ? 0.6 : 1.3,
    fill: filled ? color : "none",
    fillOpacity: 0.16,
    clip: true,
  });
}
