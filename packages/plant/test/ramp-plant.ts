export const description = {
  name: "ramp",
  nominalHz: 50,
  limitHz: 49,
  stepSeconds: 0.1,
  durationSeconds: 3,
  voltages: ["a", "b"],
  loads: ["x", "y"].map((name) => ({ name, maxMw: 100, cost: 1 })),
  links: [{ name: "z", minMw: 0, maxMw: 100, rampMwPerSecond: 100, cost: 1 }],
};

/** The frequency falls by 0.1 Hz a step, less 1 mHz for each MW of support. `alter` edits a sample by its step. */
export function createRampPlant(alter = {}) {
  let [step, hz] = [0, 50];
  const sample = () => ({
    timeSeconds: step / 10,
    frequencyHz: hz,
    voltagesPu: [1, 2],
    trueLowestHz: hz,
    ...alter[step],
  });
  const calls = [];
  return {
    description,
    calls,
    start() {
      [step, hz] = [0, 50];
      return sample();
    },
    advance(inputs, steps) {
      calls.push({ ...inputs, steps });
      const samples = [];
      while (samples.length < steps && !samples.at(-1)?.collapse) {
        step++;
        hz += (inputs.shedMw[0] + inputs.shedMw[1] + inputs.linkMw[0] - 100) / 1000;
        samples.push(sample());
      }
      return samples;
    },
    close() {},
  };
}
