import { BUILT_IN_GRID, createGridPlant } from "@drefc/grid";
import { createPredictor } from "@drefc/koopman";
import { listScenarios } from "@drefc/plant";
import { parseStudy } from "@drefc/study";
import { beforeAll, describe, expect, it } from "vitest";
import {
  createClosedLoop,
  fitRegulator,
  marginWarnings,
  parseRegulator,
  recordTraining,
} from "../src/index.js";
import { hardest, plant } from "./saved-regulator.js";

const { voltages, links } = plant.description;
const columns = { time: "t", frequency: "f", voltages };
const study = (fields = {}) =>
  parseStudy({
    formatVersion: 1,
    recordings: ["train.csv"],
    nominalHz: 50,
    limitHz: 49.25,
    actAfterSeconds: 0.3,
    columns,
    links,
    ...fields,
  });

let events;
let fit;
beforeAll(async () => {
  const brief = createGridPlant({ ...BUILT_IN_GRID, durationSeconds: 16 });
  events = [];
  for (const [id, scenario] of listScenarios("training", 77, 80).entries()) {
    const { frequencyHz, voltagesPu, linkMw } = (await recordTraining(brief, scenario)).trace;
    const timing = { startSeconds: 0, stepSeconds: 0.1, eventIndex: 15, decisionIndex: 18 };
    events.push({
      id,
      place: `train.csv, event ${id}`,
      ...timing,
      frequencyHz,
      voltagesPu,
      inputsMw: linkMw,
    });
  }
  fit = fitRegulator(study(), events);
});

const few = (change = () => ({})) => events.slice(0, 30).map((event) => ({ ...event, ...change(event) }));
const mapInputs = (map) => few(({ inputsMw }) => ({ inputsMw: inputsMw.map((row) => row.map(map)) }));

describe("a fit from recordings alone", () => {
  it("gives, without a warning, a regulator that can be saved and saves a hard event", async () => {
    expect([...fit.warnings, ...marginWarnings(fit.regulator)]).toEqual([]);
    const saved = parseRegulator(JSON.parse(JSON.stringify(fit.regulator)));
    expect((await createClosedLoop(saved)(plant, hardest)).outcome.nadirHz).toBeGreaterThan(49.25);
  });

  it("learns the links' effect as the plant shows it", () => {
    const after = (mw) => {
      plant.start(hardest);
      plant.advance({ shedMw: Array(6).fill(0), linkMw: [0, 0, 0] }, 20);
      return plant.advance({ shedMw: Array(6).fill(0), linkMw: [0, 0, mw] }, 20)[19].frequencyHz;
    };
    const learned = createPredictor(fit.regulator.model, 20).heldResponse[19][2];
    expect(Math.abs((100 * learned) / (after(100) - after(0)) - 1)).toBeLessThan(0.25);
  });

  it("looks past the nadir, which comes up to 5.7 s after the event", () => {
    expect(fit.regulator.errors.leadSteps.at(-1) + 3).toBeGreaterThan(57);
  });

  it("predicts the next held-out error better from the past errors", () => {
    const { conditional, marginal } = fit.regulator.training.logLikelihood;
    expect(conditional - marginal).toBeGreaterThan(0.1);
  });

  it("takes a radius at which every replayed event holds the limit, for both variants alike", () => {
    for (const { gamma, covered, events } of [fit.regulator.margins.online, fit.regulator.margins.static]) {
      expect(gamma).toBeGreaterThan(0);
      expect(covered).toBe(events);
    }
  });

  it("judges each event by a model that never saw it", () => {
    const swollen = ({ frequencyHz }) => frequencyHz.map((hz, i) => (i > 100 ? hz + 0.3 * Math.sin(i) : hz));
    const [plain, altered] = [few(), few().with(0, { ...events[0], frequencyHz: swollen(events[0]) })].map(
      (set) => fitRegulator(study({ horizonSeconds: 4 }), set).heldOut,
    );
    expect(altered[0][1].pastHz[0]).toBe(plain[0][1].pastHz[0]);
    expect(altered.some((ticks, event) => ticks[1].pastHz[0] !== plain[event][1].pastHz[0])).toBe(true);
  });
});

describe("the study", () => {
  it("may fix γ and the layout, and then the confidence of each step is raised instead", () => {
    const regulation = {
      tickSeconds: 0.3,
      pastErrors: 2,
      futureErrors: 3,
      smoothingSeconds: 0.5,
      online: false,
    };
    const { regulator } = fitRegulator(
      study({ gamma: 0, components: 1, horizonSeconds: 7, regulation }),
      few(),
    );
    expect(regulator).toMatchObject({
      tickSteps: 3,
      smoothingSeconds: 0.5,
      margins: { variant: "static", gammaSource: "study" },
    });
    expect(regulator.errors.mixture.means).toEqual([Array(5).fill(expect.any(Number))]);
    expect(regulator.errors.leadSteps.at(-1)).toBe(70);
    expect(regulator.margins.static.gamma).toBe(0);
    expect(regulator.margins.static.stepConfidence).toBeGreaterThan(0.95);
  });

  it("needs no voltages", async () => {
    const bare = few(({ voltagesPu }) => ({ voltagesPu: voltagesPu.map(() => []) }));
    const { regulator } = fitRegulator(study({ columns: { ...columns, voltages: [] } }), bare);
    expect(
      (await createClosedLoop(parseRegulator(regulator))(plant, hardest)).outcome.nadirHz,
    ).toBeGreaterThan(49.25);
  });
});

describe("a fit warns of", () => {
  it("a confidence that its events cannot show", () => {
    expect(marginWarnings({ ...fit.regulator, confidence: 0.999 }).join()).toMatch(/takes 2995 events/);
  });

  it("recordings with less support than the regulator will give, and a detector too slow for the limit", () => {
    const warnings = fitRegulator(
      study({ limitHz: 49.6, detection: { dropHz: 0.5 } }),
      few(),
    ).warnings.join();
    expect(warnings).toMatch(/Record events with more support/);
    expect(warnings).toMatch(/Lower detection.dropHz/);
  });

  it("a short horizon, and events far from the limit", () => {
    const warnings = fitRegulator(study({ limitHz: 48, horizonSeconds: 2 }), few()).warnings.join();
    expect(warnings).toMatch(/ends before the usual nadir/);
    expect(warnings).toMatch(/stay far above the limit/);
  });
});

it.each([
  ["no links", () => [study({ links: [] }), events], /no `links`/],
  ["too few events", () => [study(), events.slice(0, 5)], /hold 5 events/],
  ["no control action", () => [study(), mapInputs(() => 0)], /no control action/],
  ["links that move together", () => [study(), mapInputs((_, __, row) => row[0])], /Link 1.*Link 2/],
  ["flows instead of changes", () => [study(), mapInputs((mw) => mw + 420)], /Subtract the schedule/],
  ["the wrong sign", () => [study(), mapInputs((mw) => -mw)], /Check the sign/],
  ["too long a window", () => [study({ windowSeconds: 3 }), events], /event 0: 19 samples.*needs 31/],
  ["too long a horizon", () => [study({ horizonSeconds: 20 }), events], /Record for longer/],
  [
    "too long a tick",
    () => [study({ horizonSeconds: 6, regulation: { tickSeconds: 2 } }), events],
    /four ticks/,
  ],
])("a fit refuses %s", (_, make, message) => {
  expect(() => fitRegulator(...make())).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringMatching(message) }),
  );
});
