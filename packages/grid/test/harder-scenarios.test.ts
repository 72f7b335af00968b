import { describe, expect, it } from "vitest";
import { createGridPlant, describeScenario, parseGrid } from "../src/index.js";
import { LINK, LOAD, loadStep, MACHINE, REHEAT, runSmall, smallGrid } from "./small-grid.js";

const QUIET = { frequencyNoiseHz: 0, voltageNoisePu: 0 };
const OTHER = { name: "Other", bus: 2, mw: 100, activeZip: [0, 0, 1] };
const slopeAt = (samples, index) => (samples[index + 1].frequencyHz - samples[index].frequencyHz) / 0.1;
const withSecond = (changes = {}) => ({
  loads: [LOAD, OTHER],
  scenarios: {
    ...loadStep(50),
    secondEvent: {
      probability: 1,
      afterSeconds: [2, 2],
      events: [{ kind: "loadStep", load: "Other", mw: [30, 30] }],
      ...changes,
    },
  },
});

describe("a second event", () => {
  it("adds its own fall from its own moment on", () => {
    const samples = runSmall(withSecond(), [50]);
    expect(slopeAt(samples, 29)).toBeCloseTo(-0.25, 4);
    expect(slopeAt(samples, 30)).toBeCloseTo(-0.4, 4);
  });

  it("comes with its probability, within its range of times, and never at the device struck first", () => {
    const events = [LOAD, OTHER].map(({ name }) => ({ kind: "loadStep", load: name, mw: [30, 30] }));
    const grid = parseGrid(smallGrid(withSecond({ probability: 0.25, afterSeconds: [1, 4], events })));
    const seconds = Array.from(
      { length: 400 },
      (_, seed) => describeScenario(grid, { seed }).second ?? [],
    ).flat();
    expect(Math.abs(seconds.length - 100)).toBeLessThan(26);
    for (const { event, eventSeconds, lostMw } of seconds) {
      expect([event, lostMw]).toEqual(["Other steps up", 30]);
      expect(Math.abs(eventSeconds - 3.5)).toBeLessThanOrEqual(1.5);
    }
  });

  it("leaves the run as it was until it strikes", () => {
    const noisy = { ...withSecond(), measurements: {} };
    expect(runSmall(noisy, [30])).toEqual(runSmall({ ...noisy, scenarios: loadStep(50) }, [30]));
  });
});

describe("a meter at a bus", () => {
  // The load's angle lags the rotor's by about P(x′ + x), so 0.5 pu over 0.03 pu turns it by 0.015 rad.
  const jumpHz = -0.015 / (2 * Math.PI * 0.1);
  const metered = (windowSeconds) =>
    runSmall({ measurements: { ...QUIET, frequencyMeter: { bus: 2, windowSeconds } } }, [30]);
  const meanFallHz = (index, steps) => 50 - 0.025 * (index - 10 - steps / 2);

  it("reads the step in the angle as a jump of one sample, and then the mean over its window", () => {
    const samples = metered(0.1);
    expect(samples[10].frequencyHz).toBe(50);
    expect((samples[11].frequencyHz - meanFallHz(11, 1)) / jumpHz).toBeCloseTo(1, 1);
    for (const index of [12, 20, 30]) expect(samples[index].frequencyHz).toBeCloseTo(meanFallHz(index, 1), 4);
  });

  it("spreads the jump over a longer window", () => {
    const samples = metered(0.4);
    expect((samples[14].frequencyHz - meanFallHz(14, 4)) / jumpHz).toBeCloseTo(0.25, 1);
    expect(samples[15].frequencyHz).toBeCloseTo(meanFallHz(15, 4), 4);
  });

  it("may stand at a bus with no device, and leaves the judge at the centre of inertia", () => {
    const branches = [1, 2].map((from) => ({ from, to: 3, reactancePu: 0.005 }));
    const network = { buses: [{ id: 1 }, { id: 2 }, { id: 3 }], branches };
    const samples = runSmall({ network, measurements: { ...QUIET, frequencyMeter: { bus: 3 } } }, [11]);
    expect((samples[11].frequencyHz - meanFallHz(11, 1)) / jumpHz).toBeCloseTo(0.025 / 0.03, 1);
    expect(samples[11].trueLowestHz).toBeCloseTo(49.975, 4);
  });
});

describe("scarce headroom", () => {
  it("stops a governor at its share of the room up to maxMw", () => {
    const scenarios = { ...loadStep(50), vary: { headroom: [0.1, 0.1] } };
    const governor = { ...REHEAT, reheatSeconds: 1 };
    const samples = runSmall({ machines: [{ ...MACHINE, governor }], scenarios }, [200]);
    // A tenth of 400 MW leaves 10 MW of the step unmet.
    expect(slopeAt(samples, 199)).toBeCloseTo(-0.05, 4);
  });
});

describe("a breaker delay", () => {
  it("holds back shedding and not the links", () => {
    const links = [{ ...LINK, lagSeconds: 0.005 }];
    const delays = { controlDelaySeconds: 0.1, breakerDelaySeconds: 0.4 };
    const samples = runSmall({ links, ...delays }, [20], [10, 0.1, 0.05]);
    const slopes = [20, 22, 23, 24].map((index) => slopeAt(samples, index));
    [-0.25, -0.2, -0.2, -0.1].forEach((slope, index) => expect(slopes[index]).toBeCloseTo(slope, 3));
  });

  it("is in the description of a grid that states it", () => {
    const described = (changes) => createGridPlant(parseGrid(smallGrid(changes))).description;
    expect(described({ breakerDelaySeconds: 0.4 }).breakerDelaySeconds).toBe(0.4);
    expect(described({})).not.toHaveProperty("breakerDelaySeconds");
  });
});

const trip = (unit) => ({ kind: "trip", unit });
const PAIR = [MACHINE, { ...MACHINE, name: "Twin", slack: false }];

it.each([
  [withSecond({ probability: 15 }), /secondEvent\.probability.*0\.15/],
  [withSecond({ afterSeconds: [1, 40] }), /secondEvent\.afterSeconds: no sample follows/],
  [withSecond({ events: [trip("Absent")] }), /secondEvent\.events\[0\]\.unit: there is no unit "Absent"/],
  [withSecond({ events: loadStep(5).events }), /none can follow the event at "Load"/],
  [
    {
      machines: PAIR,
      scenarios: { ...withSecond({ events: [trip("Twin")] }).scenarios, events: [trip("Machine")] },
    },
    /tripping "Twin" after "Machine" leaves no machine/,
  ],
  [
    { ...withSecond({ events: [trip("Twin")] }), machines: PAIR, measurements: { frequencyAt: "Twin" } },
    /"Twin" trips in some scenarios/,
  ],
  [{ measurements: { frequencyMeter: { bus: 9 } } }, /frequencyMeter\.bus: there is no bus 9/],
  [{ measurements: { frequencyMeter: { bus: 2 }, frequencyAt: "Machine" } }, /Keep one/],
  [{ scenarios: { ...loadStep(50), vary: { headroom: [20, 50] } } }, /headroom.*at most 1/],
  [{ breakerDelaySeconds: 200 }, /breakerDelaySeconds: 200 outlasts/],
])("refuses faulty grid %#, and names the field", (changes, message) => {
  expect(() => parseGrid(smallGrid(changes))).toThrow(message);
});
