import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseGrid, solvePowerFlow } from "../src/index.js";
import { LOAD, MACHINE, smallGrid } from "./small-grid.js";

const solve = (changes) => solvePowerFlow(parseGrid(smallGrid(changes)));
const DEGREES = 180 / Math.PI;
const real = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

describe("solvePowerFlow", () => {
  it("gives V = cos δ and sin 2δ = 2PX for a resistive load behind a reactance", () => {
    const angle = Math.asin(2 * 5 * 0.01) / 2;
    const { buses, machines } = solve({});
    expect(buses[1].voltagePu).toBeCloseTo(Math.cos(angle), 9);
    expect(buses[1].angleDegrees).toBeCloseTo(-angle * DEGREES, 7);
    expect(machines[0].mvar).toBeCloseTo(500 * Math.tan(angle), 5);
  });

  it("puts a transformer's ratio and shift at its from end", () => {
    const branches = [{ from: 1, to: 2, reactancePu: 0.01, ratio: 1.05, shiftDegrees: 10 }];
    const { buses } = solve({ network: { ...smallGrid().network, branches }, loads: [{ ...LOAD, bus: 1 }] });
    expect(buses[1].voltagePu).toBeCloseTo(1 / 1.05, 9);
    expect(buses[1].angleDegrees).toBeCloseTo(-10, 7);
  });

  it.each([30, 90, 150, -150, 180, 330])(
    "finds the same magnitudes behind a shift of %s°",
    (shiftDegrees) => {
      const branches = [{ from: 1, to: 2, reactancePu: 0.01, shiftDegrees }];
      const { buses } = solve({ network: { ...smallGrid().network, branches } });
      expect(buses[1].voltagePu).toBeCloseTo(Math.cos(Math.asin(2 * 5 * 0.01) / 2), 9);
    },
  );

  it("finds the upper solution where a capacitor leads a flat start to the lower one", () => {
    // Behind 0.1 pu, 600 Mvar make a source of 2.5 pu behind 0.25 pu: V = 2.5 cos δ, and sin 2δ = 2PX / 2.5².
    const network = {
      buses: [{ id: 1 }, { id: 2, shuntMvar: 600 }],
      branches: [{ from: 1, to: 2, reactancePu: 0.1 }],
    };
    const { buses } = solve({ network, loads: [{ ...LOAD, mw: 500 }] });
    expect(buses[1].voltagePu).toBeCloseTo(2.5 * Math.cos(Math.asin((2 * 5 * 0.25) / 2.5 ** 2) / 2), 9);
  });

  it("shares a bus's reactive power among its machines by rating", () => {
    const { machines } = solve({
      machines: [MACHINE, { ...MACHINE, name: "Small", slack: false, mw: 80, ratedMva: 250 }],
    });
    expect(machines.map(({ mw }) => Math.round(mw))).toEqual([420, 80]);
    expect(machines[0].mvar / machines[1].mvar).toBeCloseTo(4, 9);
  });

  it("solves each island from its own slack", () => {
    const network = {
      buses: [1, 2, 3, 4].map((id) => ({ id })),
      branches: [1, 3].map((from) => ({ from, to: from + 1, reactancePu: 0.01 })),
      injections: [{ bus: 3, mw: 0, slack: true }],
    };
    const { buses } = solve({ network, loads: [LOAD, { name: "Far", bus: 4, mw: 500 }] });
    expect(buses[3]).toEqual({ ...buses[1], id: 4 });
  });

  it("balances the power at every bus of a random meshed network, passive buses included", () => {
    const line = fc.record({
      resistancePu: real(0, 0.01),
      reactancePu: real(0.01, 0.05),
      chargingPu: real(0, 0.1),
    });
    const bus = fc.record({
      line,
      chord: fc.nat(),
      shuntMvar: real(-10, 10),
      mw: fc.oneof(fc.constant(0), real(1, 40)),
    });
    fc.assert(
      fc.property(fc.array(bus, { minLength: 2, maxLength: 10 }), (rows) => {
        const branches = rows.flatMap(({ line, chord }, to) =>
          to === 0 ? [] : [to - 1, chord % to].map((from) => ({ from, to, ...line })),
        );
        const loads = rows.flatMap(({ mw }, bus) => (mw ? [{ name: `L${bus}`, bus, mw, mvar: mw / 4 }] : []));
        const { buses } = solve({
          network: { buses: rows.map(({ shuntMvar }, id) => ({ id, shuntMvar })), branches },
          machines: [{ ...MACHINE, bus: 0 }],
          loads: [{ ...LOAD, bus: 0 }, ...loads],
          measurements: {},
        });
        rows.forEach(({ mw, shuntMvar }, id) => {
          const { voltagePu: v, angleDegrees } = buses[id];
          let [p, q] = [mw / 100, mw / 400 - (shuntMvar / 100) * v * v];
          for (const { from, to, resistancePu: r, reactancePu: x, chargingPu } of branches) {
            if (from !== id && to !== id) continue;
            const far = buses[from + to - id];
            const angle = (angleDegrees - far.angleDegrees) / DEGREES;
            const [along, across] = [
              v * v - v * far.voltagePu * Math.cos(angle),
              v * far.voltagePu * Math.sin(angle),
            ];
            p += (r * along + x * across) / (r * r + x * x);
            q += (x * along - r * across) / (r * r + x * x) - (chargingPu / 2) * v * v;
          }
          if (id > 0) expect(Math.hypot(p, q)).toBeLessThan(1e-7);
        });
      }),
      { seed: 4, numRuns: 50 },
    );
  });

  it("says so when a load is beyond what the line can carry", () => {
    expect(() => solve({ loads: [{ ...LOAD, mw: 5100 }] })).toThrow(/"Small".*does not converge.*bus 1/);
  });
});
