import { InputError } from "@drefc/files";
import type { Chart, Mark } from "./chart.js";
import { coordinatesOf } from "./coordinates.js";
import { COLORS } from "./palette.js";

/** Refuses what Plot would leave out in silence: a point that vanishes may be the unsafe one. */
export function checkChart(chart: Chart): void {
  for (const side of ["x", "y"] as const) {
    const { domain, log } = chart[side];
    if (
      !domain ||
      (domain[0] !== domain[1] && domain.every((end) => Number.isFinite(end) && (!log || end > 0)))
    )
      continue;
    throw new InputError(
      `The chart "${chart.title}", ${side}.domain: it is ${domain.join(" to ")}. Give two different finite numbers${log ? " above 0" : ""}.`,
    );
  }
  chart.marks.forEach((mark, index) => {
    const fault = findShapeFault(mark) ?? findNumberFault(mark, chart);
    if (fault) throw new InputError(`The chart "${chart.title}", marks[${index}]: ${fault}`);
  });
}

function findShapeFault(mark: Mark): string | undefined {
  if (mark.color !== undefined && !COLORS.includes(mark.color))
    return `the color is "${mark.color}". Give one of ${COLORS.join(", ")}.`;
  switch (mark.type) {
    case "line":
    case "dots":
      return unequal({ x: mark.x, y: mark.y });
    case "band":
      return unequal({ x: mark.x, low: mark.low, high: mark.high });
    case "bars":
      return unequal({ categories: mark.categories, values: mark.values, texts: mark.texts ?? mark.values });
    case "contours":
      if (mark.x.length < 2 || mark.y.length < 2)
        return "the grid is too small. Give at least 2 by 2 points.";
      return (
        unequal({ y: mark.y, values: mark.values }) ??
        mark.values.map((row, index) => unequal({ x: mark.x, [`values[${index}]`]: row })).find(Boolean)
      );
    case "rule":
      return (mark.x === undefined) === (mark.y === undefined) ? "give a rule either x or y." : undefined;
    case "histogram":
      if (mark.bins === undefined || (Number.isInteger(mark.bins) && mark.bins >= 1)) return undefined;
      return `bins is ${mark.bins}. Give a whole number from 1.`;
  }
}

function unequal(lists: Record<string, readonly unknown[]>): string | undefined {
  const [[first, { length }], ...others] = Object.entries(lists);
  const other = others.find(([, list]) => list.length !== length);
  return (
    other && `${first} has ${length} entries and ${other[0]} has ${other[1].length}. Give as many of each.`
  );
}

function findNumberFault(mark: Mark, chart: Chart): string | undefined {
  const coordinates = coordinatesOf(mark);
  const numbers = [
    ...coordinates.x,
    ...coordinates.y,
    ...(mark.type === "contours" ? mark.values.flat() : []),
  ];
  const broken = numbers.findIndex((value) => !Number.isFinite(value));
  if (broken >= 0) return `it holds ${numbers[broken]}. Give finite numbers.`;
  for (const axis of ["x", "y"] as const) {
    const value = chart[axis].log ? coordinates[axis].find((each) => each <= 0) : undefined;
    if (value !== undefined)
      return `it holds ${value} on the logarithmic ${axis} axis. Give numbers above 0.`;
  }
  return undefined;
}
