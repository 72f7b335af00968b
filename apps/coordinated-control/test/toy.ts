import { listScenarios } from "@drefc/plant";
import { parseStudy } from "@drefc/study";
import { runLive } from "@drefc/workflow";
import { XSadd } from "ml-xsadd";
import { coordinatedKind, createLiveController, stagedKind } from "../src/index.js";

export const LIMIT_HZ = 49.3;
/** The second load is half made up of what it also generates. */
const EFFECTS = [1, 0.5];

const description = {
  name: "toy",
  nominalHz: 50,
  limitHz: LIMIT_HZ,
  stepSeconds: 0.1,
  durationSeconds: 14,
  voltages: [],
  loads: ["town", "works"].map((name) => ({ name, maxMw: 400, cost: 1 })),
  links: [{ name: "sea", minMw: 0, maxMw: 100, rampMwPerSecond: 200, cost: 1 }],
};

/** One machine with a governor, which loses power after step 15. Its breakers take two steps. */
export function toyPlant({ lossMw, second, seconds = 14, startHz = 50 } = {}) {
  let state;
  const sample = () => ({
    timeSeconds: state.step / 10,
    frequencyHz: startHz + state.hz + 0.003 * (state.random() - 0.5),
    voltagesPu: [],
    trueLowestHz: startHz + state.hz,
  });
  return {
    description: { ...description, durationSeconds: seconds },
    start({ seed, shift }) {
      const { random } = new XSadd(seed);
      const drawn = { lossMw: 330 + 220 * random(), gain: 850 + 300 * random() };
      const lagSteps = 50 * (shift?.governorTime ?? 1);
      state = { ...drawn, lagSteps, random, step: 0, hz: 0, governorMw: 0, ordersMw: [0, 0] };
      return sample();
    },
    advance: ({ shedMw, linkMw }, steps) =>
      Array.from({ length: steps }, () => {
        state.ordersMw.push(shedMw.reduce((sum, mw, load) => sum + EFFECTS[load] * mw, 0));
        const lostMw =
          (state.step >= 15 ? (lossMw ?? state.lossMw) : 0) + (state.step >= second?.step ? second.mw : 0);
        state.hz +=
          (state.governorMw + state.ordersMw.shift() + linkMw[0] - lostMw - 100 * state.hz) / 11_000;
        state.governorMw += (-state.gain * state.hz - state.governorMw) / state.lagSteps;
        state.step++;
        return sample();
      }),
    close() {},
  };
}

export const toyStudy = (fields = {}) =>
  parseStudy({
    formatVersion: 1,
    recordings: ["unused.csv"],
    columns: { time: "time", frequency: "frequency" },
    nominalHz: 50,
    limitHz: LIMIT_HZ,
    confidence: 0.99,
    resources: description.loads,
    links: description.links,
    ...fields,
  });

/** Training events, as `simulate` would record them. */
export async function toyEvents(name, count) {
  const kind = { staged: stagedKind, coordinated: coordinatedKind }[name];
  const events = [];
  for (const scenario of listScenarios("training", 5, count)) {
    const { trace } = await kind.record(toyPlant(), scenario, { mw: 160, seconds: 3 });
    const inputsMw = trace.shedMw.map((row, index) =>
      name === "staged" ? row : [...row, ...trace.linkMw[index]],
    );
    const timing = { startSeconds: 0, stepSeconds: 0.1, eventIndex: 15, decisionIndex: 25 };
    events.push({ id: `${scenario.seed}`, place: `event ${scenario.seed}`, ...timing, ...trace, inputsMw });
  }
  return events;
}

/** One scenario in closed loop, with every action, and the size of each shot. `alter` changes or drops samples. */
export async function play(controller, plant, scenario = { seed: 1 }, alter = (sample) => sample) {
  const live = createLiveController(controller);
  const actions = [];
  const push = (sample) => {
    const result = live.push(alter(sample));
    actions.push(...result.actions);
    return result;
  };
  const { outcome, trace, plans } = await runLive(plant, scenario, controller, { push });
  const shotsMw = actions
    .map(({ totalMw }, at) => totalMw - (actions[at - 1]?.totalMw ?? 0))
    .filter((mw) => mw !== 0);
  return {
    ...outcome,
    trace,
    plans,
    actions,
    shotsMw,
    statuses: new Set(actions.map(({ status }) => status)),
  };
}

/** The least single shot at the first decision, by bisection, split as a controller that knew the effects would. */
export function leastShotMw(plant, scenario) {
  let [short, enough] = [0, 600];
  while (enough - short > 0.05) {
    const mw = (short + enough) / 2;
    plant.start(scenario);
    plant.advance({ shedMw: [0, 0], linkMw: [0] }, 25);
    const samples = plant.advance({ shedMw: [(2 * mw) / 3, mw / 3], linkMw: [0] }, 100);
    if (samples.every(({ trueLowestHz }) => trueLowestHz >= LIMIT_HZ)) enough = mw;
    else short = mw;
  }
  return enough;
}
