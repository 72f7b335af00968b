import { listScenarios, traceScenario } from "@drefc/plant";
import { withSession } from "@drefc/runner";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { defineKind, evaluate, rememberRuns, runLive } from "../src/index.js";
import { draw, STEADY_KIND, TOY_CONTROLLER, toyPlant } from "./toy-plant.js";

const steady = (mw) => STEADY_KIND.prepareLive({ mw });
const kind = defineKind({
  ...STEADY_KIND,
  rivals: {
    idle: { description: "sheds nothing", prepareLive: () => steady(0), conventional: true },
    tuned: {
      description: "the least that held every calibration scenario",
      prepareLive: (_, mw) => steady(mw),
      conventional: true,
      tuning: {
        runs: () => 30,
        async tune(_, { tryOut }) {
          const outcomes = [];
          for (const mw of [10, 40, 90])
            outcomes.push([...(await tryOut(mw, [...Array(10).keys()])).values()]);
          return [10, 40, 90][outcomes.findIndex((runs) => runs.every(({ nadirHz }) => nadirHz >= 49))];
        },
      },
    },
  },
});
const needMw = (seed) => 40 * draw(seed);

async function evaluateToy(options) {
  const plant = toyPlant((seed, mw) => 49 + (mw - needMw(seed)) / 100);
  const events = [];
  const trial = await withSession({ plant, onEvent: (event) => events.push(event) }, (session) =>
    evaluate(session, kind, { ...TOY_CONTROLLER, mw: 30 }, options),
  );
  return { ...trial, runs: plant.runs, planned: events[0].runs };
}

describe("an evaluation", () => {
  it("gives each method's true share and cost, tunes a rival, and runs equal inputs once", async () => {
    const { evaluation, runs, planned } = await evaluateToy({ events: 50, seed: 3 });
    const held = listScenarios("evaluation", 3, 50).filter(({ seed }) => needMw(seed) <= 30).length;
    expect(evaluation).toMatchObject({
      tuned: { tuned: 40 },
      bestRival: "tuned",
      methods: {
        drefc: { safeShare: held / 50, meanCost: 900 },
        idle: { safeShare: 0 },
        tuned: { safeShare: 1, meanMw: 40 },
      },
    });
    expect([planned, runs]).toEqual([30 + 4 * 50, 30 + 3 * 50]);
  });

  it("runs only the methods asked for, in the kind's order", async () => {
    const { evaluation, runs, planned } = await evaluateToy({ events: 5, methods: ["none", "drefc"] });
    expect([Object.keys(evaluation.methods), planned, runs]).toEqual([["drefc", "none"], 10, 10]);
  });

  it.each([
    [{ methods: ["toString"] }, /no method "toString". Choose from drefc, idle, tuned, none/],
    [{ methods: ["drefc"], pictures: true }, /Add none/],
    [{ event: 5 }, /Did you mean "events"/],
    [{ events: 0 }, /events/],
  ])("refuses %j", (options, message) => expect(evaluateToy(options)).rejects.toThrow(message));
});

describe("a live run", () => {
  it("hides the true frequency, never undoes shedding, and adds a second event's to the first's", async () => {
    const script = [
      [1, 30],
      [1, 10],
      [2, 20],
      [3, 90],
    ];
    const seen = [];
    const live = {
      push(sample) {
        const [event, town] = script[seen.push(Object.keys(sample).join()) - 1];
        return { actions: [{ event, shedMw: { town } }] };
      },
    };
    const { trace, outcome } = await runLive(
      toyPlant(() => 50, 4),
      { seed: 1 },
      TOY_CONTROLLER,
      live,
    );
    expect(trace.shedMw.flat()).toEqual([30, 30, 50, 100, 100]);
    expect([outcome.totalMw, seen[0]]).toEqual([100, "timeSeconds,frequencyHz,voltagesPu"]);
  });
});

describe("a plant that remembers its runs", () => {
  const moves = fc.array(fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 4 })), { minLength: 1, maxLength: 6 });

  it("answers as the real one does, through any holds and collapses, and starts it once for each series of inputs", () =>
    fc.assert(
      fc.asyncProperty(fc.array(moves, { maxLength: 8 }), async (scripts) => {
        function plantWithMemory() {
          let hz;
          return toyPlant((_, mw, step) => (hz = (step === 1 ? 50 : hz) - 1.5 + mw), 6);
        }
        const run = (plant, script) => {
          let next = 0;
          return traceScenario(plant, { seed: 1 }, () => {
            const [mw, holdSamples] = script[next++ % script.length];
            return { shedMw: [mw], holdSamples };
          });
        };
        const real = plantWithMemory();
        const remembering = rememberRuns(real, { seed: 1 });
        const series = new Set();
        for (const script of scripts) {
          const expected = await run(plantWithMemory(), script);
          expect(await run(remembering, script)).toEqual(expected);
          series.add(String(expected.trace.shedMw));
        }
        expect(real.runs).toBe(series.size);
      }),
      { seed: 1, numRuns: 200 },
    ));
});
