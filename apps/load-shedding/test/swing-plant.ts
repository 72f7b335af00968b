import { listScenarios } from "@drefc/plant";
import { parseStudy } from "@drefc/study";
import { XSadd } from "ml-xsadd";
import { recordTraining } from "../src/index.js";

const EVENT_INDEX = 15;
export const DECISION_INDEX = 25;

const description = {
  name: "swing",
  nominalHz: 50,
  limitHz: 49.3,
  stepSeconds: 0.1,
  durationSeconds: 14,
  voltages: ["v"],
  loads: [
    { name: "north", maxMw: 200, cost: 1 },
    { name: "south", maxMw: 200, cost: 2 },
  ],
  links: [],
};

/** One machine with a governor. The voltage tells the loss; the governor's gain is hidden, and makes the errors. */
export function swingPlant(fixed = {}) {
  let state;
  function sample(trueLowestHz) {
    const noise = () => 0.002 * (state.random() - 0.5);
    const voltage = 1 - (state.index > EVENT_INDEX ? state.lossMw / 10_000 : 0);
    return {
      timeSeconds: state.index / 10,
      frequencyHz: 50 + state.hz + noise(),
      voltagesPu: [voltage + noise() / 4],
      trueLowestHz,
    };
  }
  return {
    description,
    start({ seed, shift }) {
      const { random } = new XSadd(seed);
      const drawn = { lossMw: 200 + 250 * random(), gain: 350 + 150 * random() };
      state = {
        random,
        ...drawn,
        inertia: 1000 * (shift?.inertia ?? 1),
        ...fixed,
        index: 0,
        hz: 0,
        governorMw: 0,
      };
      return sample(50);
    },
    advance({ shedMw }, steps) {
      return Array.from({ length: steps }, () => {
        const netMw = shedMw[0] + shedMw[1] - (state.index >= EVENT_INDEX ? state.lossMw : 0);
        let lowest = Infinity;
        for (let part = 0; part < 5; part++) {
          state.hz += (0.02 * (netMw + state.governorMw - 100 * state.hz)) / state.inertia;
          state.governorMw += (0.02 * (-state.gain * state.hz - state.governorMw)) / 4;
          lowest = Math.min(lowest, 50 + state.hz);
        }
        state.index++;
        return sample(lowest);
      });
    },
    close() {},
  };
}

/** The true nadir when this is shed at the moment of decision, and the samples up to that moment. */
export function play(scenario, shedMw, fixed = {}) {
  const plant = swingPlant(fixed);
  const before = [plant.start(scenario), ...plant.advance({ shedMw: [0, 0] }, DECISION_INDEX)];
  const after = plant.advance({ shedMw }, 115);
  return {
    samples: [...before, ...after],
    window: { frequencyHz: before.map((s) => s.frequencyHz), voltagesPu: before.map((s) => s.voltagesPu) },
    nadirHz: Math.min(...after.map((s) => s.trueLowestHz)),
  };
}

/** The least total that holds the limit, by bisection. */
export function leastMw(scenario) {
  let [short, enough] = [0, 400];
  if (play(scenario, [0, 0]).nadirHz >= 49.3) return 0;
  while (enough - short > 0.01) {
    const mw = (short + enough) / 2;
    if (play(scenario, [mw / 2, mw / 2]).nadirHz >= 49.3) enough = mw;
    else short = mw;
  }
  return enough;
}

export function swingStudy(fields = {}) {
  return parseStudy({
    formatVersion: 1,
    recordings: ["train.csv"],
    columns: { time: "t", frequency: "f", voltages: ["v"] },
    nominalHz: 50,
    limitHz: 49.3,
    resources: description.loads,
    ...fields,
  });
}

export async function swingEvents(count) {
  const events = [];
  for (const [index, scenario] of listScenarios("training", 1, count).entries()) {
    const { trace } = await recordTraining(swingPlant(), scenario);
    events.push({
      id: String(index),
      place: `train.csv, event ${index}`,
      startSeconds: 0,
      stepSeconds: 0.1,
      eventIndex: EVENT_INDEX,
      decisionIndex: DECISION_INDEX,
      frequencyHz: trace.frequencyHz,
      voltagesPu: trace.voltagesPu,
      inputsMw: trace.shedMw,
    });
  }
  return events;
}
