import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { binDensities } from "../src/chart/histogram.js";
import { densityLine } from "../src/chart/density-line.js";
import { renderReport } from "../src/index.js";
import { range } from "./results.js";

const render = (...blocks) =>
  renderReport({
    title: "Test",
    verdict: { tone: "neutral", text: "So." },
    sections: [{ heading: "One", blocks }],
  });
const chart = (marks, axes = {}) => ({
  type: "chart",
  title: "Chart",
  x: { label: "x" },
  y: { label: "y" },
  marks,
  ...axes,
});
const svgOf = (block) => parseHTML(render(block)).document.querySelector(".narrow svg");

/** Each tick's label with its position along its axis. */
function ticksOf(svg, axis) {
  const texts = [...svg.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)];
  const position = (text) => Number(text.getAttribute("transform").match(/[\d.]+/g)[axis === "x" ? 0 : 1]);
  return Object.fromEntries(texts.map((text) => [text.textContent, position(text)]));
}

describe("a chart", () => {
  it("puts a dot where the ticks say, on linear and logarithmic axes", () => {
    const svg = svgOf(
      chart([{ type: "dots", x: [2, -4, 4], y: [100, 0.1, 1e4] }], { y: { label: "y", log: true } }),
    );
    const dot = svg.querySelector("circle");
    expect(Number(dot.getAttribute("cx"))).toBeCloseTo(ticksOf(svg, "x")["2"], 1);
    expect(Number(dot.getAttribute("cy"))).toBeCloseTo(ticksOf(svg, "y")["100"], 1);
  });

  it("labels every tick that it is given, on a logarithmic axis too", () => {
    const ticks = [5, 70, 900].map((value) => ({ value, label: `at ${value}` }));
    const svg = svgOf(
      chart([{ type: "line", x: [1, 1e5], y: [0, 1] }], { x: { label: "x", log: true, ticks } }),
    );
    expect(Object.keys(ticksOf(svg, "x"))).toEqual(["at 5", "at 70", "at 900"]);
  });

  it.each([
    [[49.25, 49.25]],
    [[0, 0]],
    [[1e-12, 3e-12]],
    [[-5e9, 1e9]],
    [[50, 50 + 1e-14]],
    [[0.3, 0.1 + 0.2]],
  ])("has several distinct ticks for the values %j", (y) => {
    const svg = svgOf(chart([{ type: "line", x: [0, 1], y }]));
    expect(Object.keys(ticksOf(svg, "y")).length).toBeGreaterThan(2);
    expect(svg.outerHTML).not.toContain("NaN");
  });

  it("draws bars in proportion to their values", () => {
    const svg = svgOf(chart([{ type: "bars", categories: ["a", "b"], values: [1, 3] }]));
    const [short, long] = [...svg.querySelectorAll("rect")].map((bar) => Number(bar.getAttribute("width")));
    expect(long / short).toBeCloseTo(3, 2);
  });

  it("draws the contour of a cone as the circle that it is", () => {
    const grid = range(41, (index) => index / 10 - 2);
    const values = grid.map((y) => grid.map((x) => 2 - Math.hypot(x - 0.5, y + 0.5)));
    const svg = svgOf(chart([{ type: "contours", x: grid, y: grid, values, levels: [1] }]));
    const [xs, ys] = [ticksOf(svg, "x"), ticksOf(svg, "y")];
    const points = svg
      .querySelector('[aria-label="contour"] path')
      .getAttribute("d")
      .match(/[\d.]+,[\d.]+/g);
    const radii = points.map((point) => {
      const [x, y] = point.split(",").map(Number);
      return Math.hypot((x - xs[0]) / (xs[1] - xs[0]) - 0.5, (y - ys[0]) / (ys[1] - ys[0]) + 0.5);
    });
    expect(radii.length).toBeGreaterThan(40);
    expect(Math.max(...radii.map((radius) => Math.abs(radius - 1)))).toBeLessThan(0.01);
  });

  it.each([
    [{ type: "line", x: [1, 2], y: [1, NaN] }, {}, "it holds NaN"],
    [{ type: "dots", x: [1, 2], y: [1] }, {}, "x has 2 entries and y has 1"],
    [
      { type: "dots", x: [0], y: [1] },
      { x: { label: "x", log: true } },
      "it holds 0 on the logarithmic x axis",
    ],
    [{ type: "rule" }, {}, "give a rule either x or y"],
    [{ type: "histogram", values: [1], bins: 0 }, {}, "bins is 0"],
    [
      { type: "contours", x: [0, 1], y: [0, 1], values: [[1, 2], [3]] },
      {},
      "x has 2 entries and values[1] has 1",
    ],
    [{ type: "rule", x: 1, color: "pink" }, {}, 'the color is "pink"'],
  ])("refuses %j", (mark, axes, message) => {
    expect(() => render(chart([mark], axes))).toThrow(`The chart "Chart", marks[0]: ${message}`);
  });

  it.each([[{ domain: [1, 1] }], [{ domain: [0, NaN] }], [{ domain: [0, 10], log: true }]])(
    "refuses the axis %j",
    (axis) => {
      expect(() => render(chart([], { x: { label: "x", ...axis } }))).toThrow('The chart "Chart", x.domain');
    },
  );
});

describe("a page", () => {
  it("is the same text each time, and each clipped chart has a clip path of its own", () => {
    const clipped = chart([{ type: "line", x: [0, 9], y: [0, 1] }], { x: { label: "x", domain: [0, 5] } });
    const page = render(clipped, clipped, clipped);
    expect(render(clipped, clipped, clipped)).toBe(page);
    const ids = page.match(/(?<=<clipPath id=")[^"]+/gi);
    expect(new Set(ids).size).toBe(4);
    expect(page.match(/(?<=url\(#)[^)]+/g)).toEqual(ids);
  });

  it("refuses a row of the wrong length", () => {
    const table = { type: "table", columns: [{ heading: "A" }, { heading: "B" }], rows: [{ cells: ["a"] }] };
    expect(() => render(table)).toThrow('Row 1 of the table "A" has 1 cells');
  });

  it("lets no text become markup", () => {
    const text = `"'><img src=x>`;
    const axis = { label: text, ticks: [{ value: 1, label: text }] };
    const bars = { type: "bars", categories: [text], values: [1], texts: [text], label: text };
    const table = {
      type: "table",
      caption: text,
      columns: [{ heading: text }, { heading: text }],
      rows: [{ cells: [text, text], detail: text }],
    };
    const blocks = [
      text,
      { type: "list", items: [text] },
      { type: "facts", facts: [[text, text]] },
      table,
      { ...chart([bars]), title: text, caption: text, x: axis },
    ];
    const verdict = { tone: "good", text, details: [text] };
    expect(
      renderReport({ title: text, subtitle: text, verdict, sections: [{ heading: text, verdict, blocks }] }),
    ).not.toContain("<img");
  });
});

it("counts every value once in a histogram whose area is 1", () => {
  expect(binDensities([0, 1, 1, 4], 2)).toEqual([
    { from: 0, to: 2, density: 3 / 8 },
    { from: 2, to: 4, density: 1 / 8 },
  ]);
});

it("does not miss a narrow component of a density", () => {
  const { y } = densityLine({ weights: [0.5, 0.5], means: [0, 0.123], stdDevs: [1, 1e-4] }, -4, 4);
  expect(Math.max(...y)).toBeGreaterThan(0.5 / (1e-4 * Math.sqrt(2 * Math.PI)));
});
