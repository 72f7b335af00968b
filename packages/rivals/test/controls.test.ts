import { describe, expect, it } from "vitest";
import { createDroop, createRelays } from "../src/index.js";
import { LINKS, LOADS, SYSTEM } from "./lag-plant.js";

const system = { ...SYSTEM, resources: LOADS, links: LINKS };
/** The action at each sample that has one. */
const actionsOf = (live, series) =>
  Object.fromEntries(
    series.flatMap((frequencyHz, index) =>
      live.push({ frequencyHz }).actions.map((action) => [index, action]),
    ),
  );
const stage = { belowHz: 49.5, delaySeconds: 0, share: 0.1 };

describe("relays", () => {
  it("trip a stage once, after an unbroken delay, and add the stages up", () => {
    const stages = [
      { ...stage, delaySeconds: 0.2 },
      { belowHz: 49.2, delaySeconds: 0, shedMw: { South: 25 } },
      { belowHz: 49.1, delaySeconds: 0, share: { South: 1 } },
    ];
    const series = [49.4, 49.4, 49.6, 49.4, 49.4, 49.4, 49.15, 50, 49.15, 49];
    expect(actionsOf(createRelays(system, { stages }), series)).toEqual({
      5: { shedMw: { North: 30, South: 30 } },
      6: { shedMw: { North: 30, South: 55 } },
      9: { shedMw: { North: 30, South: 300 } },
    });
  });

  it("with a rate trip in a fast fall and not in a slow one", () => {
    const table = { stages: [{ ...stage, rateHzPerSecond: 0.3 }] };
    const fall = (rate) => Array.from({ length: 40 }, (_, index) => 49.99 - (rate * index) / 10);
    expect(Object.keys(actionsOf(createRelays(system, table), fall(0.31)))).toEqual(["16"]);
    expect(actionsOf(createRelays(system, table), fall(0.29))).toEqual({});
  });

  it("round the total up to whole blocks, and shed everything in six steps by default", () => {
    const blocks = { ...system, resources: [{ ...LOADS[0], stepMw: 40 }] };
    const actions = actionsOf(createRelays(blocks), [49.55, 49.55, 49.45, 49.45, 49, 49]);
    expect(actions).toEqual({
      1: { shedMw: { North: 80 } },
      3: { shedMw: { North: 120 } },
      5: { shedMw: { North: 280 } },
    });
  });

  it.each([
    [{ share: 10 }, /stages\[0\]\.share/],
    [{ share: undefined }, /sheds nothing/],
    [{ belowHz: 59.5 }, /under 59.5 Hz in a 50 Hz system/],
    [{ share: { West: 0.1 } }, /Stage 1 of the relay table: there is no "West". Choose from North, South/],
    [{ rateHzPerSecond: -0.5 }, /positive number/],
  ])("refuse a stage with %j", (change, message) => {
    expect(() => createRelays(system, { stages: [{ ...stage, ...change }] })).toThrow(message);
  });
});

it("a droop follows the fall within the link's ramp and size, and withdraws", () => {
  const droop = createDroop(system, { startHz: 49.5, mwPerHz: { Link: 320 } });
  const actions = actionsOf(droop, [49.6, 49.25, 48, 48, 48, 48, 48, 50]);
  expect(
    Object.entries(actions)
      .map(([index, { linkMw }]) => `${index}: ${linkMw.Link}`)
      .join(", "),
  ).toBe("0: 0, 1: 80, 2: 180, 3: 280, 4: 380, 5: 400, 6: 400, 7: 300");
});
