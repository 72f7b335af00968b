import { listScenarios } from "@drefc/plant";
import { robustMarginValue } from "@drefc/solver";
import { describe, expect, it } from "vitest";
import { createDecider, fitController, marginWarnings, parseController, shedKind } from "../src/index.js";
import { fitSpread, scaleMargin, spreadFactor } from "../src/spread.js";
import { DECISION_INDEX, leastMw, play, swingEvents, swingStudy } from "./swing-plant.js";

const events = await swingEvents(200);
const few = events.slice(0, 60);
const fit = fitController(swingStudy(), events);
const withInputs = (change) => few.map((event) => ({ ...event, inputsMw: change(event.inputsMw) }));

describe("a fitted controller", () => {
  it("holds the limit in at least 95 % of fresh events, with little more than the least shedding", () => {
    const decider = createDecider(fit.controller);
    let [safe, shed, least] = [0, 0, 0];
    for (const scenario of listScenarios("evaluation", 1, 400)) {
      const { shedMw, totalMw } = decider.decide(play(scenario, [0, 0]).window);
      safe += play(scenario, [shedMw.north, shedMw.south]).nadirHz >= 49.3 ? 1 : 0;
      shed += totalMw;
      least += leastMw(scenario);
    }
    expect(safe / 400).toBeGreaterThanOrEqual(0.95);
    expect(shed / least).toBeLessThan(1.45);
    expect([...fit.warnings, ...marginWarnings(fit.controller)]).toEqual([]);
  });

  it("has the worst case over its ball as its margin, and reports the coverage that its errors show", () => {
    const { marginHz, mixture, gamma, errorsHz, coverage, coverageLowerBound } = fit.controller.margin;
    expect(marginHz).toBe(robustMarginValue(mixture, { confidence: 0.95, gamma }));
    expect(coverage).toBe(errorsHz.filter((hz) => hz <= marginHz).length / errorsHz.length);
    expect(coverageLowerBound).toBeGreaterThanOrEqual(0.95);
  });

  it("survives being saved, and is the same for the same seed", () => {
    expect(parseController(JSON.parse(JSON.stringify(fit.controller)))).toEqual(fit.controller);
    expect(fitController(swingStudy(), few)).toEqual(fitController(swingStudy(), few));
  });

  it("takes its errors out of sample: a model cannot explain away one wild event", () => {
    const wild = {
      ...few[0],
      frequencyHz: few[0].frequencyHz.map((hz, i) => (i > DECISION_INDEX ? hz - 0.5 : hz)),
    };
    const [{ predictedHz, actualHz }] = fitController(swingStudy(), [wild, ...few.slice(1)]).heldOut;
    expect(predictedHz - actualHz).toBeGreaterThan(0.45);
  });

  it("uses the study's gamma, method and components", () => {
    const marginAt = (gamma) =>
      fitController(swingStudy({ gamma, method: "paper", components: 2 }), few).controller.margin;
    const [narrow, wide] = [marginAt(0), marginAt(1e-4)];
    expect(wide).toMatchObject({ gamma: 1e-4, gammaSource: "study", method: "paper" });
    expect(wide.mixture.weights).toHaveLength(2);
    expect(wide.marginHz - narrow.marginHz).toBeCloseTo(0.01 * Math.hypot(1, 1.6448536269514722), 9);
  });

  it("takes the bootstrap's radius when asked, and says that the worst case lies that far away", () => {
    const { controller } = fitController(swingStudy({ radius: "bootstrap", components: 1 }), few);
    const { mixture, gamma, gammaSource, marginHz } = parseController(
      JSON.parse(JSON.stringify(controller)),
    ).margin;
    expect([gammaSource, gamma > 0]).toEqual(["bootstrap", true]);
    expect(marginHz).toBe(robustMarginValue(mixture, { confidence: 0.95, gamma }));
    expect(shedKind.describe(controller).figures.worstCaseDistanceHz).toBeCloseTo(Math.sqrt(gamma), 6);
    expect(() => swingStudy({ radius: "bootstrap", gamma: 0 })).toThrow("Remove one of the two");
  });

  it("needs no voltages", () => {
    const study = swingStudy({ columns: { time: "t", frequency: "f" } });
    const blind = few.map((event) => ({ ...event, voltagesPu: event.voltagesPu.map(() => []) }));
    const decider = createDecider(parseController(fitController(study, blind).controller));
    const { frequencyHz } = play({ seed: 5 }, [0, 0], { lossMw: 400 }).window;
    const { shedMw } = decider.decide({ frequencyHz, voltagesPu: [] });
    expect(play({ seed: 5 }, [shedMw.north, shedMw.south], { lossMw: 400 }).nadirHz).toBeCloseTo(49.33, 1);
  });
});

describe("fitting warns", () => {
  it("how many events a confidence would take", () => {
    const { controller } = fitController(swingStudy({ confidence: 0.999 }), few);
    expect(marginWarnings(controller).join()).toMatch(/99\.9 % cannot be checked.*2995 events/);
  });

  it("when the study's gamma does not reach the confidence", () => {
    const margin = {
      ...fit.controller.margin,
      gammaSource: "study",
      coverage: 0.94,
      coverageLowerBound: 0.9,
    };
    expect(marginWarnings({ ...fit.controller, margin }).join()).toContain("Raise gamma");
  });

  it.each([
    ["no event comes near the limit", { limitHz: 48 }, few, "Only 0 of 60 events fall below"],
    [
      "the recorded shedding is later than decisions assume",
      {},
      withInputs((rows) => [[0, 0], [0, 0], ...rows.slice(0, -2)]),
      "shed 1.2 s after",
    ],
    [
      "recordings end before the nadir",
      {},
      few.map((e) => ({ ...e, frequencyHz: e.frequencyHz.slice(0, 42) })),
      "still falling",
    ],
    [
      "live use would align events otherwise",
      { eventAtSeconds: 1.2 },
      few.map((e) => ({ ...e, eventIndex: 12 })),
      "detector does not find",
    ],
  ])("when %s", (_, fields, data, text) => {
    expect(fitController(swingStudy(fields), data).warnings.join()).toContain(text);
  });
});

describe("fitting refuses", () => {
  it.each([
    ["recordings without control", {}, withInputs((rows) => rows.map(() => [0, 0])), /no control action/],
    [
      "loads that always move together",
      {},
      withInputs((rows) => rows.map(([mw]) => [mw, mw])),
      /north.*south/,
    ],
    [
      "shedding recorded with the wrong sign",
      {},
      withInputs((rows) => rows.map(([a, b]) => [-a, -b])),
      /does not lift/,
    ],
    [
      "shedding before the decision",
      {},
      withInputs((rows) => [...rows.slice(3), ...rows.slice(-3)]),
      /Lower actAfterSeconds/,
    ],
    ["a handful of events", {}, few.slice(0, 5), /5 usable events/],
    ["a window longer than the recording", { windowSeconds: 3 }, few, /event 0: 26 samples .* needs 31/],
    ["a horizon longer than the recording", { horizonSeconds: 30 }, few, /horizonSeconds is 30/],
    ["a study without resources", { resources: undefined }, few, /no resources/],
  ])("%s", (_, fields, data, message) => {
    const refusal = { code: "DREFC_BAD_INPUT", message: expect.stringMatching(message) };
    expect(() => fitController(swingStudy(fields), data)).toThrow(expect.objectContaining(refusal));
  });
});

describe("the spread of errors", () => {
  it.each([
    [0, 0],
    [0.3, 0.3],
    [1, 0.5],
  ])("takes a planted exponent of %d as %d", (exponent, fitted) => {
    const errors = Array.from({ length: 2000 }, (_, i) => {
      const fallHz = ((i * 0.6180339887) % 1) * 0.6;
      return { fallHz, errorHz: 0.1 * (((i * 0.4142135623) % 1) - 0.5) * (fallHz + 0.02) ** exponent };
    });
    expect(fitSpread(errors, [0.02], 0.2).exponent).toBe(fitted);
  });

  it("gives the margin that agrees with the fall that it allows", () => {
    const spread = { exponent: 1, offsetHz: 0.02, typicalFallHz: 0.18 };
    // m = 0.05 · (0.38 − m + 0.02) / 0.2
    expect(scaleMargin(spread, 0.05, 0.38)).toBeCloseTo(0.08, 9);
    expect(scaleMargin(spread, 0.05, -1)).toBe(0.05 * spreadFactor(spread, 0));
    expect(scaleMargin(spread, 0, 0.38)).toBe(0);
  });
});
