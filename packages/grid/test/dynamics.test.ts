import { describe, expect, it } from "vitest";
import { createGridPlant, parseGrid } from "../src/index.js";
import {
  largestGap,
  LINK,
  LOAD,
  loadStep,
  MACHINE,
  nadirOf,
  REHEAT,
  runSmall,
  runStages,
  smallGrid,
} from "./small-grid.js";

const governed = (governor) => ({ machines: [{ ...MACHINE, governor }] });
const hertz = (samples) => samples.map(({ frequencyHz }) => frequencyHz);
const sinceEvent = (samples) => samples.map(({ timeSeconds }) => Math.max(0, timeSeconds - 1));
const HYDRO = {
  model: "hydro",
  droop: 0.05,
  servoSeconds: 0.3,
  transientDroop: 0.4,
  resetSeconds: 5,
  waterSeconds: 1.2,
  maxMw: 900,
};

const times = (a, b) =>
  Array.from({ length: a.length + b.length - 1 }, (_, power) =>
    a.reduce((sum, value, index) => sum + value * (b[power - index] ?? 0), 0),
  );

/** The small grid's frequency with a linear governor N(s)/D(s), by fine Euler steps on its transfer function. */
function linearResponse(numerator, denominator, seconds) {
  const closed = times([0, 10], denominator).map((value, power) => value + (numerator[power] ?? 0));
  const order = closed.length - 1;
  const state = new Array(order + 1).fill(0);
  let now = 0;
  return seconds.map((until) => {
    for (; now < until - 1e-9; now += 1e-4) {
      state[order] = 0;
      state[order] =
        (-0.05 - closed.reduce((sum, value, power) => sum + value * state[power], 0)) / closed[order];
      for (let power = 0; power < order; power++) state[power] += 1e-4 * state[power + 1];
    }
    return 50 * (1 + denominator.reduce((sum, value, power) => sum + value * state[power], 0));
  });
}

describe("the swing of a machine", () => {
  it("falls at ΔP·f₀/2HS without a governor", () => {
    const samples = runSmall({}, [50]);
    expect(
      largestGap(
        hertz(samples),
        sinceEvent(samples).map((t) => 50 - 0.25 * t),
      ),
    ).toBeLessThan(1e-4);
  });

  it.each([
    ["the machine's damping", { machines: [{ ...MACHINE, dampingPu: 2.2 }] }],
    ["the load's dependence on frequency", { loads: [{ ...LOAD, frequencyGain: 4 }] }],
  ])("settles exponentially under %s", (_, changes) => {
    const samples = runSmall(changes, [200]);
    const expected = sinceEvent(samples).map((t) => 50 - (2.5 / 2.2) * (1 - Math.exp(-0.22 * t)));
    expect(largestGap(hertz(samples), expected)).toBeLessThan(1e-4);
  });

  it("loses the power and the inertia of the share that trips", () => {
    const samples = runSmall(
      {
        machines: [MACHINE, { ...MACHINE, name: "Other", slack: false, mw: 100 }],
        scenarios: { eventSeconds: 1, events: [{ kind: "trip", unit: "Other", share: [0.4, 0.4] }] },
      },
      [30],
    );
    expect(samples[30].frequencyHz).toBeCloseTo(50 - (2 * 40 * 50) / (2 * 5 * 1600), 4);
  });

  it("keeps all its inertia when a renewable plant trips", () => {
    const renewables = [{ name: "Wind", bus: 2, mw: 80, ratedMw: 100 }];
    const scenarios = { eventSeconds: 1, events: [{ kind: "trip", unit: "Wind" }] };
    expect(runSmall({ renewables, scenarios }, [30])[30].frequencyHz).toBeCloseTo(50 - 2 * 0.4, 4);
  });
});

describe("governors", () => {
  it("follow TGOV1's transfer function", () => {
    const samples = runSmall(governed(REHEAT), [150]);
    const expected = linearResponse([20, 36], times([1, 0.3], [1, 6]), sinceEvent(samples));
    expect(largestGap(hertz(samples), expected)).toBeLessThan(1e-4);
  });

  it("follow the transient droop and the water column of a hydro unit", () => {
    const samples = runSmall(governed(HYDRO), [150]);
    const lags = times(times([1, 40], [1, 0.3]), [1, 0.6]);
    const expected = linearResponse(times([20, 100], [1, -1.2]), lags, sinceEvent(samples));
    expect(largestGap(hertz(samples), expected)).toBeLessThan(1e-4);
  });

  it("have the shift's factors on inertia and on every time constant", () => {
    const plant = createGridPlant(parseGrid(smallGrid(governed(HYDRO))));
    const shifted = runStages(plant, { seed: 0, shift: { inertia: 0.8, governorTime: 1.5 } }, [100]);
    const governor = { ...HYDRO, servoSeconds: 0.45, resetSeconds: 7.5, waterSeconds: 1.8 };
    const written = runSmall({ machines: [{ ...MACHINE, inertiaSeconds: 4, governor }] }, [100]);
    expect(largestGap(hertz(shifted), hertz(written))).toBeLessThan(1e-9);
  });

  it("settle at the droop beyond the deadband", () => {
    const samples = runSmall(governed({ ...REHEAT, deadbandHz: 0.04 }), [600]);
    expect(samples[600].frequencyHz).toBeCloseTo(50 - 0.04 - 0.125, 4);
  });

  it.each([{ maxMw: 540 }, { responseLimitMw: 40 }])("give no more than %o allows", (limit) => {
    const samples = runSmall(governed({ ...REHEAT, ...limit }), [600]);
    expect(samples[600].frequencyHz - samples[590].frequencyHz).toBeCloseTo(-0.05, 4);
  });

  it("open no faster than their ramp", () => {
    const governor = { ...REHEAT, droop: 0.001, highPressureShare: 1, rampMwPerSecond: 10 };
    expect(nadirOf(runSmall(governed(governor), [80]))).toBeCloseTo(50 - (0.25 * 5) / 2, 2);
  });

  it("leave their limit as soon as the call falls below it", () => {
    const governor = { ...REHEAT, highPressureShare: 1, maxMw: 520 };
    const samples = runSmall(governed(governor), [110], [250, 0.25]);
    // Wound up, the valve would stay open as the frequency passes 50 Hz and overshoot by about 1 Hz.
    expect(Math.max(...hertz(samples))).toBeLessThan(50.05);
  });
});

describe("flux-decay machines", () => {
  const fluxDecay = {
    directReactancePu: 1,
    quadratureReactancePu: 1,
    directSeconds: 2,
    quadratureSeconds: 0.5,
  };
  const load = { ...LOAD, bus: 1, activeZip: [1, 0, 0] };
  const settle = (exciter) =>
    runSmall(
      {
        machines: [{ ...MACHINE, dampingPu: 5, fluxDecay: { ...fluxDecay, exciter } }],
        loads: [load],
        scenarios: loadStep(200),
      },
      [400],
    )[400].voltagesPu[0];
  // With conductance g on the terminals and a round rotor, the field is V·√(1 + (g·x_d)²).
  const [before, after] = [Math.hypot(1, 0.5), Math.hypot(1, 0.7)];

  it("sag to the voltage behind the synchronous reactance under a constant field", () => {
    expect(settle({ gain: 0, lagSeconds: 0.1 })).toBeCloseTo(before / after, 5);
  });

  it("are held near their set point by the exciter's gain", () => {
    expect(settle({ gain: 20, lagSeconds: 0.1 })).toBeCloseTo((before + 20) / (after + 20), 5);
  });

  it("get no more field than the ceiling", () => {
    expect(settle({ gain: 20, lagSeconds: 0.1, maxFieldPu: 1.15 })).toBeCloseTo(1.15 / after, 5);
  });
});

describe("loads", () => {
  it("draw the ZIP polynomial of their voltage", () => {
    const loads = [{ ...LOAD, mvar: 200, activeZip: [0.5, 0.3, 0.2] }];
    const samples = runSmall({ loads, scenarios: loadStep(200) }, [30]);
    const v = samples[30].voltagesPu[1] / samples[0].voltagesPu[1];
    const drawnMw = 500 + 200 * (samples[20].frequencyHz - samples[30].frequencyHz);
    expect(v).toBeLessThan(0.98);
    expect(drawnMw).toBeCloseTo(700 * (0.5 * v * v + 0.3 * v + 0.2), 2);
  });

  it("are shed after the control delay, even one that ends between samples", () => {
    const samples = runSmall({ controlDelaySeconds: 0.234 }, [20], [20, 0.25]);
    expect(samples[40].frequencyHz).toBeCloseTo(50 - 0.25 * 1.234, 4);
  });

  it("show a nadir between two samples in trueLowestHz", () => {
    const samples = runSmall({ controlDelaySeconds: 0.05 }, [20], [5, 1]);
    expect(samples[21].trueLowestHz).toBeCloseTo(50 - 0.25 * 1.05, 4);
    expect(Math.min(...hertz(samples))).toBeCloseTo(49.75, 4);
  });
});

describe("links", () => {
  const support = (link) => runSmall({ links: [{ ...LINK, ...link }] }, [10], [100, 0, 0.25]);

  it("follow their order through a lag", () => {
    const samples = support({});
    const expected = sinceEvent(samples).map((t) => 50 - 0.25 * 0.2 * (1 - Math.exp(-t / 0.2)));
    expect(largestGap(hertz(samples), expected)).toBeLessThan(1e-4);
  });

  it("keep to their ramp", () => {
    expect(support({ rampMwPerSecond: 10 })[50].frequencyHz).toBeCloseTo(50 - (50 * 4 - 5 * 16) / 200, 4);
  });

  it("lose their schedule and ignore their input once blocked", () => {
    const scenarios = { eventSeconds: 1, events: [{ kind: "linkBlock", link: "Link" }] };
    expect(runSmall({ links: [LINK], scenarios }, [15], [15, 0, 1])[30].frequencyHz).toBeCloseTo(49, 4);
  });

  it("draw reactive power in proportion to their power only when line-commutated", () => {
    const exporter = { mw: -200, mvar: -100 };
    const voltage = (link) => support(link)[110].voltagesPu[1];
    const byOrder = voltage({ ...exporter, converter: "lineCommutated" }) - voltage(exporter);
    // 25 Mvar less, through the line and the machine: 0.01 + 0.02 pu on 100 MVA.
    expect(byOrder).toBeGreaterThan(0.25 * 0.03 * 0.9);
    expect(byOrder).toBeLessThan(0.25 * 0.03 * 1.15);
  });
});

it("renewable plants give up a surplus along their over-frequency droop", () => {
  const renewables = [
    { name: "Wind", bus: 2, mw: 200, ratedMw: 300, overFrequency: { deadbandHz: 0.2, droop: 0.04 } },
  ];
  expect(runSmall({ renewables }, [10], [400, 0.5])[410].frequencyHz).toBeCloseTo(50.2 + 0.25 * 2, 4);
});

it("a long integrationSeconds is shortened to follow a fast governor", () => {
  const fast = governed({ ...REHEAT, servoSeconds: 0.01 });
  const [coarse, fine] = [1, 0.002].map((integrationSeconds) =>
    hertz(runSmall({ ...fast, integrationSeconds }, [60])),
  );
  expect(largestGap(coarse, fine)).toBeLessThan(1e-5);
});

describe("a collapse ends the run with a finite sample that names it", () => {
  const weakTie = {
    network: { buses: [{ id: 1 }, { id: 2 }], branches: [{ from: 1, to: 2, reactancePu: 0.5 }] },
    machines: [MACHINE, { ...MACHINE, name: "Remote", bus: 2, slack: false, mw: 400 }],
    scenarios: loadStep(300),
  };
  const overloaded = { ...loadStep(50), vary: { load: [10, 10] } };

  it.each([
    ["frequency collapse", {}, 21],
    ["voltage collapse", { scenarios: loadStep(3000) }, 1.1],
    ["lost synchronism", weakTie, 2],
    ["no power flow", { loads: [{ ...LOAD, mw: 600 }], scenarios: overloaded }, 0],
  ])("%s", (collapse, changes, aboutSeconds) => {
    const samples = runSmall(changes, [300], [10]);
    const last = samples.at(-1);
    expect(samples.filter((sample) => sample.collapse)).toEqual([last]);
    expect(last.collapse).toBe(collapse);
    expect(Math.abs(last.timeSeconds - aboutSeconds)).toBeLessThan(0.5);
    expect([last.frequencyHz, last.trueLowestHz, ...last.voltagesPu].every(Number.isFinite)).toBe(true);
  });

  it("but a step just short of the network's limit is carried", () => {
    // E′ = 1.0100 pu behind 0.03 pu carries at most E′²/2X = 1,700 MW.
    const lastOf = (mw) => runSmall({ scenarios: loadStep(mw) }, [13]).at(-1);
    expect(lastOf(1150).collapse).toBeUndefined();
    expect(lastOf(1250).collapse).toBe("voltage collapse");
  });
});
