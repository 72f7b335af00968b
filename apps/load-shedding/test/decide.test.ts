import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createDecider, createShedder, decideRecorded, parseController } from "../src/index.js";
import { controller, saved } from "./saved-controller.js";
import { play, swingEvents } from "./swing-plant.js";

const decider = createDecider(controller);
const eventOf = (lossMw, shedMw = [0, 0]) => play({ seed: 3 }, shedMw, { lossMw, gain: 425 });
const withResources = (change) =>
  createDecider({
    ...controller,
    resources: controller.resources.map((resource, i) => ({ ...resource, ...change(i) })),
  });

describe("a decision", () => {
  it("is 0 MW when no shedding is needed", () => {
    const decision = decider.decide(eventOf(220).window);
    expect(decision).toMatchObject({
      status: "ok",
      totalMw: 0,
      shedMw: { north: 0, south: 0 },
      shortfallHz: 0,
    });
  });

  it("rides the limit plus the margin, and takes twice as much from the load that costs half", () => {
    const { status, predictedNadirHz, marginHz, shedMw, unfamiliar } = decider.decide(eventOf(420).window);
    expect([status, unfamiliar]).toEqual(["ok", false]);
    expect(predictedNadirHz).toBeGreaterThanOrEqual(49.3 + marginHz);
    expect(predictedNadirHz).toBeCloseTo(49.3 + marginHz, 5);
    expect(shedMw.north / shedMw.south).toBeCloseTo(2, 0);
    expect(eventOf(420, [shedMw.north, shedMw.south]).nadirHz).toBeCloseTo(predictedNadirHz, 1);
  });

  it("is the cheapest in whole blocks that meets the limit", () => {
    const step = fc.integer({ min: 7, max: 90 });
    const property = fc.property(fc.integer({ min: 300, max: 450 }), step, step, (lossMw, ...steps) => {
      const { window } = eventOf(lossMw);
      const { shedMw, marginHz, status } = withResources((i) => ({ stepMw: steps[i] })).decide(window);
      let cheapest = Infinity;
      for (let north = 0; north <= 200; north += steps[0]) {
        for (let south = 0; south <= 200; south += steps[1]) {
          const holds = Math.min(...decider.forecastHz(window, [north, south])) >= 49.3 + marginHz;
          if (holds) cheapest = Math.min(cheapest, north ** 2 + 2 * south ** 2);
        }
      }
      expect([status, shedMw.north % steps[0], shedMw.south % steps[1]]).toEqual(["ok", 0, 0]);
      expect(shedMw.north ** 2 + 2 * shedMw.south ** 2).toBe(cheapest);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("still meets the limit, and says so, when the search over blocks is cut short", () => {
    const resources = controller.resources.map((resource) => ({ ...resource, stepMw: 7 }));
    const decision = createDecider({ ...controller, resources }, { maxNodes: 1 }).decide(eventOf(420).window);
    expect(decision).toMatchObject({ status: "ok", optimal: false });
    expect(decision.predictedNadirHz).toBeGreaterThanOrEqual(49.3 + decision.marginHz);
  });

  it("sheds every whole block, and gives the shortfall, when everything is not enough", () => {
    const decision = withResources(() => ({ maxMw: 25, stepMw: 10 })).decide(eventOf(440).window);
    expect(decision).toMatchObject({ status: "insufficient", shedMw: { north: 20, south: 20 } });
    expect(decision.shortfallHz).toBeCloseTo(49.3 + decision.marginHz - eventOf(440, [20, 20]).nadirHz, 1);
    expect(decision.shortfallHz).toBeGreaterThan(0.1);
  });

  it("is never ok once the frequency has been under the limit", () => {
    const { window } = eventOf(220);
    const dipped = { ...window, frequencyHz: window.frequencyHz.with(-4, 49.2) };
    const decision = decider.decide(dipped);
    expect(decision).toMatchObject({ status: "insufficient", unfamiliar: true });
    expect(decision.shortfallHz).toBeGreaterThan(0.099);
  });

  it("flags an event larger than any in training", () => {
    expect(decider.decide(eventOf(600).window).unfamiliar).toBe(true);
  });

  it("reads nothing past the moment of decision", async () => {
    const [event] = await swingEvents(1);
    const spoilt = {
      ...event,
      frequencyHz: event.frequencyHz.map((hz, i) => (i > event.decisionIndex ? NaN : hz)),
    };
    expect(decideRecorded(decider, spoilt)).toEqual(decideRecorded(decider, event));
    expect(() => decideRecorded(decider, { ...event, decisionIndex: 7 })).toThrow(
      /event 0: 8 samples .* needs 11/,
    );
  });

  it("refuses a short, misshapen or non-finite window", () => {
    const { frequencyHz, voltagesPu } = eventOf(400).window;
    expect(() => decider.decide({ frequencyHz: [50], voltagesPu: [[1]] })).toThrow("11 finite samples");
    expect(() => decider.decide({ frequencyHz: frequencyHz.with(-1, NaN), voltagesPu })).toThrow(
      "frequencyHz",
    );
    expect(() => decider.decide({ frequencyHz, voltagesPu: voltagesPu.with(-1, [1, 1]) })).toThrow(
      "voltagesPu",
    );
  });
});

describe("a saved controller", () => {
  it("of format 1 opens whole, and decides as it did when it was saved", () => {
    expect(controller).toEqual(saved);
    expect(decider.decide(eventOf(420).window).totalMw).toBeCloseTo(198.7287, 3);
  });

  it.each([
    [{ limitHZ: 49 }, 'Did you mean "limitHz"'],
    [{ formatVersion: 2 }, "Upgrade"],
    [{ kind: "dc-regulation" }, "not a load-shedding controller"],
    [{ resources: saved.resources.slice(1) }, "resources: the model has 2 inputs"],
    [{ model: { ...saved.model, B: [[1]] } }, /model: .*B/],
    [{ margin: { ...saved.margin, marginHz: null } }, "margin.marginHz"],
  ])("is refused with the field named (%#)", (change, message) => {
    expect(() => parseController({ ...saved, ...change })).toThrow(message);
  });
});

describe("the live shedder", () => {
  const actionsOn = (samples) => {
    const shedder = createShedder(controller);
    return samples.flatMap((sample) => shedder.push(sample).actions);
  };
  const { samples, window } = eventOf(420);

  it("fires once, a second after the onset, with the decision that the recording gives", () => {
    const [action, ...more] = actionsOn(samples);
    expect(more).toEqual([]);
    expect(action).toMatchObject({
      event: 1,
      lateSeconds: 0,
      bridged: false,
      timeSeconds: expect.closeTo(2.5, 9),
    });
    expect(action.totalMw).toBeCloseTo(decider.decide(window).totalMw, 6);
  });

  it("fires again for a second event after recovery", () => {
    const calm = Array.from({ length: 300 }, () => samples[0]);
    const stream = [...samples, ...calm, ...samples].map((sample, index) => ({
      ...sample,
      timeSeconds: index / 10,
    }));
    expect(actionsOn(stream).map(({ event }) => event)).toEqual([1, 2]);
  });

  it("decides much the same through dropped, repeated and broken samples, and says that it bridged", () => {
    const broken = samples.flatMap((sample, index) =>
      index === 19 ? [] : index === 22 ? [{ ...sample, frequencyHz: NaN }, "noise", null] : [sample, sample],
    );
    const [action, ...more] = actionsOn(broken);
    expect([action.bridged, more]).toEqual([true, []]);
    expect(Math.abs(action.totalMw - decider.decide(window).totalMw)).toBeLessThan(5);
  });
});

describe("with criteria", () => {
  const { window } = eventOf(400);
  const decideFor = (criteria) => createDecider(parseController({ ...saved, criteria })).decide(window);
  const plain = decider.decide(window);

  it("a floor that steps up within the horizon is met one margin above, and one beyond it changes nothing", () => {
    const stepAt = (seconds) => ({
      floor: [
        [0, 49.3],
        [seconds, 49.3],
        [seconds, 49.45],
      ].map(([afterSeconds, hz]) => ({ afterSeconds, hz })),
    });
    const { status, shedMw, marginHz, totalMw } = decideFor(stepAt(4));
    // It is met 0.3 s early, and the forecast starts 1.1 s after the onset.
    const laterHz = decider.forecastHz(window, [shedMw.north, shedMw.south]).slice(26);
    expect([status, Math.min(...laterHz)]).toEqual(["ok", expect.closeTo(49.45 + marginHz, 5)]);
    expect(totalMw).toBeGreaterThan(plain.totalMw + 10);
    expect(decideFor(stepAt(60)).totalMw).toBeCloseTo(plain.totalMw, 9);
  });

  it("a ceiling that cannot be kept is reported, and the floor is still held", () => {
    const under = (hz) => decideFor({ ceiling: [{ afterSeconds: 0, hz }] });
    expect(under(51)).toEqual(plain);
    expect(under(49.4)).toMatchObject({ status: "insufficient", shedMw: plain.shedMw });
  });
});
