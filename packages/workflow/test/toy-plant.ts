/** A number in [0, 1) that depends only on its arguments. */
export function draw(seed, stream = 0) {
  let hash = Math.imul(seed ^ Math.imul(stream + 1, 0x9e3779b9), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

/** A plant of `steps` samples, whose frequency is `frequencyOf(seed, shed MW, step)`. It counts its runs. */
export function toyPlant(frequencyOf, steps = 1) {
  let [seed, step] = [];
  const sample = (hz) => ({ timeSeconds: step, frequencyHz: hz, voltagesPu: [], trueLowestHz: hz });
  const plant = {
    runs: 0,
    description: {
      ...{ name: "toy", nominalHz: 50, limitHz: 49, stepSeconds: 1, durationSeconds: steps },
      ...{ voltages: [], loads: [{ name: "town", maxMw: 100, cost: 1 }], links: [] },
    },
    start(scenario) {
      [seed, step] = [scenario.seed, 0];
      plant.runs++;
      return sample(50);
    },
    advance({ shedMw: [mw] }, count) {
      const samples = Array.from({ length: count }, () => sample(frequencyOf(seed, mw, ++step)));
      const fallen = samples.findIndex(({ frequencyHz }) => frequencyHz < 45);
      return fallen < 0
        ? samples
        : [...samples.slice(0, fallen), { ...samples[fallen], collapse: "blackout" }];
    },
    close: () => undefined,
  };
  return plant;
}

export const TOY_CONTROLLER = {
  limitHz: 49,
  confidence: 0.8,
  reading: { nominalHz: 50, stepSeconds: 1, columns: { voltages: [] } },
  resources: [{ name: "town", maxMw: 100, cost: 1 }],
};

/** A definition whose controller sheds its `mw` at once. */
export const STEADY_KIND = {
  name: "steady",
  title: "Steady",
  module: import.meta.url,
  parse: (document) => document,
  prepareLive:
    ({ mw }) =>
    () => ({ push: () => ({ actions: [{ shedMw: { town: mw } }] }) }),
};
