import { describe, expect, it } from "vitest";
import { controlReport, renderReport } from "../src/index.js";
import { dcFit, dcTried, shedFit, shedTried } from "./results.js";

const blocksOf = (results) =>
  controlReport({ title: "Test", ...results }).sections.flatMap(({ blocks }) => blocks);
const chartsOf = (results) => blocksOf(results).filter(({ type }) => type === "chart");
const chartOf = (results, title) => chartsOf(results).find((chart) => chart.title.startsWith(title));
const markOf = (chart, label) => chart.marks.find((mark) => mark.label?.startsWith(label));

describe("a report on load shedding", () => {
  it("opens with the table of methods", () => {
    const [table] = blocksOf({ shed: shedTried({ unsafe: 21 }) });
    expect(table.rows[0].cells).toEqual(["drefc", "97.0 %", "95.7 %", "60.0", "1,000", "25 %", "50.0"]);
  });

  it("has, without a trial, only the charts that need no plant", () => {
    expect(chartsOf({ shed: shedFit() }).map(({ title }) => title)).toEqual([
      "Training events, held out",
      "Errors, their mixture and the worst case",
      "The dangerous tail",
      "Cost against confidence",
    ]);
  });

  it("draws a point mass of the worst case at its place, and as a step of its weight in the tail", () => {
    const mass = markOf(chartOf({ shed: shedFit() }, "Errors, their"), "Its point mass");
    expect(mass.label).toBe("Its point mass, 3.0 %");
    expect(mass.x[0]).toBeCloseTo(50, 3);
    const { x, y } = markOf(chartOf({ shed: shedFit() }, "The dangerous tail"), "Worst case");
    const step = x.indexOf(mass.x[0]);
    expect(y[step - 1] - y[step]).toBeCloseTo(3, 3);
    // 97 % of the normal tail beyond two deviations.
    expect(y[step]).toBeCloseTo(0.97 * 2.275013, 3);
  });

  it("draws the mixture as a density in 1/mHz", () => {
    const { y } = markOf(chartOf({ shed: shedFit() }, "Errors, their"), "Mixture");
    expect(Math.max(...y)).toBeCloseTo(1 / (25 * Math.sqrt(2 * Math.PI)), 9);
  });

  it("marks a collapse as unsafe, however high its nadir", () => {
    const shed = shedTried({ unsafe: 0 });
    shed.trial.scenarios[5].outcomes.drefc.collapse = "lost synchronism";
    expect(markOf(chartOf({ shed }, "Nadirs"), "drefc, unsafe").y).toEqual([49.3]);
  });

  it("stays small for 20,000 scenarios, and still draws each of the few unsafe ones", () => {
    const shed = shedTried({ events: 20_000, unsafe: 37 });
    expect(markOf(chartOf({ shed }, "Nadirs"), "drefc, unsafe").x).toHaveLength(37);
    expect(renderReport(controlReport({ title: "Test", shed })).length).toBeLessThan(500_000);
  });

  it("draws errors that are all the same", () => {
    const fit = shedFit();
    const point = { weights: [1], means: [0], stdDevs: [0] };
    const margin = { ...fit.margin, marginHz: 0, errorsHz: [0, 0, 0], mixture: point, worstCase: point };
    expect(renderReport(controlReport({ title: "Test", shed: { ...fit, margin } }))).not.toContain("NaN");
  });
});

describe("a report on DC regulation", () => {
  it("draws one forecast a second, and the links with their total", () => {
    const forecasts = chartOf({ dc: dcTried() }, "A typical event").marks.filter(
      ({ color }) => color === "orange",
    );
    expect(forecasts.map(({ x }) => x[0])).toEqual([0, 1, 2]);
    const { marks } = chartOf({ dc: dcTried() }, "Its link power");
    expect(marks.map(({ label, y }) => [label, y[10]])).toEqual([
      ["Total", 30],
      ["East", 10],
      ["West", 20],
    ]);
  });

  it("says so when conditioning does not help", () => {
    expect(blocksOf({ dc: dcFit({ conditional: 3.9 }) })[0]).toContain("does not raise");
    expect(blocksOf({ dc: dcFit({ conditional: 4.1 }) })[0]).toContain("raises");
  });
});

it("gives every axis a unit", () => {
  const labels = chartsOf({ shed: shedTried(), dc: dcTried() }).flatMap(({ x, y }) => [x.label, y.label]);
  expect(new Set(labels.filter((label) => !/\(.+\)$/.test(label)))).toEqual(
    new Set(["Scenario, from the severest to the mildest"]),
  );
});
