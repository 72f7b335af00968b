import { listScenarios } from "@drefc/plant";
import { withSession } from "@drefc/runner";
import { evaluate } from "@drefc/workflow";
import { describe, expect, it } from "vitest";
import { kind, lagPlant, LINKS, LOADS, lostMw, SYSTEM } from "./lag-plant.js";

const EVENTS = 60;
/** The frequency settles at the limit with 200 MW missing, so an event needs what it loses beyond that. */
const needsMw = listScenarios("evaluation", 1, EVENTS).map(({ seed }) => Math.max(0, lostMw(seed) - 200));
const meanNeedMw = needsMw.reduce((sum, mw) => sum + mw) / EVENTS;

async function compare(devices, methods) {
  const plant = lagPlant();
  const events = [];
  const { evaluation } = await withSession({ plant, onEvent: (event) => events.push(event) }, (session) =>
    evaluate(session, kind, { ...SYSTEM, ...devices }, { events: EVENTS, methods }),
  );
  expect(plant.runs).toBeLessThanOrEqual(events[0].runs);
  return evaluation;
}

describe("on a plant whose least shedding is known", () => {
  it("tunes relays and the one shot to the confidence, near that least, and names the cheaper", async () => {
    const { methods, bestRival } = await compare({ resources: LOADS }, [
      "relays",
      "tunedRelays",
      "rocof",
      "hindsight",
    ]);
    // The run ends before the frequency has quite settled, which spares about 1 MW in an event.
    expect(Math.abs(methods.hindsight.meanMw - meanNeedMw)).toBeLessThan(1);
    expect(methods.relays.meanMw).toBeGreaterThan(5 * meanNeedMw);
    for (const rival of ["tunedRelays", "rocof"])
      expect(methods[rival].safeShare).toBeGreaterThanOrEqual(0.95);
    expect(methods.tunedRelays.meanMw).toBeLessThan(1.6 * meanNeedMw);
    // The first fall is in exact proportion to the loss.
    expect(methods.rocof.meanMw).toBeLessThan(1.25 * meanNeedMw);
    expect(bestRival).toBe("rocof");
  });

  it("tunes a droop to start late, for a fraction of the plain one's cost", async () => {
    const { methods, tuned, bestRival } = await compare({ links: LINKS }, ["droop", "tunedDroop"]);
    expect(methods.tunedDroop.safeShare).toBeGreaterThanOrEqual(0.95);
    expect(methods.tunedDroop.meanCost).toBeLessThan(0.4 * methods.droop.meanCost);
    expect(tuned.tunedDroop.startHz).toBeLessThan(49.2);
    expect(bestRival).toBe("tunedDroop");
  });

  it("sheds only what a small link leaves, and passes over a rival that misses the confidence", async () => {
    const devices = { resources: LOADS, links: [{ ...LINKS[0], maxMw: 50 }] };
    const { methods, bestRival } = await compare(devices, ["tunedDroop", "droopAndRelays"]);
    const leftMw = needsMw.reduce((sum, mw) => sum + Math.max(0, mw - 50), 0) / EVENTS;
    expect(methods.tunedDroop.safeShare).toBeLessThan(0.85);
    expect(methods.droopAndRelays.safeShare).toBeGreaterThanOrEqual(0.95);
    expect(methods.droopAndRelays.meanMw).toBeLessThan(2.2 * leftMw);
    expect(bestRival).toBe("droopAndRelays");
  });
});
