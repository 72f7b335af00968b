import { expect, it } from "vitest";
import { calibrateRegulator, dcKind, marginWarnings } from "../src/index.js";
import { regulator } from "./saved-regulator.js";

const levelOf = ({ gamma }) => Math.sqrt(gamma) / regulator.training.rmseHz[0];

it("gives each variant the least caution that shows the confidence on the plant", async () => {
  const needed = { online: 0.2, static: 1 };
  const calibrated = await calibrateRegulator(regulator, async ({ margins }) => ({
    events: 200,
    // 96 % of 200 does not show 95 %; 99 % does.
    safe: levelOf(margins[margins.variant]) >= needed[margins.variant] ? 198 : 192,
  }));
  const { margins } = calibrated;
  expect(margins).toMatchObject({
    variant: "online",
    calibratedOn: "plant",
    online: { events: 200, covered: 198 },
  });
  expect([margins.online, margins.static].map(levelOf)).toEqual([
    expect.closeTo(0.3, 9),
    expect.closeTo(1.5, 9),
  ]);
  expect(marginWarnings(calibrated)).toEqual([]);
});

it("keeps the margins and warns when no caution is enough", async () => {
  const calibrated = await calibrateRegulator(regulator, async () => ({ events: 200, safe: 150 }));
  expect(calibrated.margins.online.gamma).toBe(regulator.margins.online.gamma);
  expect(marginWarnings(calibrated).join()).toMatch(/Only 150 of 200 calibration scenarios were safe/);
});

it.each([
  ["the low levels hold", () => 4, [0.8, 0.3, 0]],
  ["only the high levels hold", (level) => (level > 1 ? 0 : 30), [4, 2, 1.2]],
  ["the links are too small for any level", () => 30, [0.8, 0.3, 0]],
])("offers a short family by rehearsal, where %s", async (_, missesAt, levels) => {
  const { candidates } = await dcKind.family.offer(regulator, {
    rehearse: async ({ margins }, count) => ({
      values: Array.from({ length: count }, (_, index) => ({
        nadirHz: index < missesAt(levelOf(margins[margins.variant])) ? 49 : 49.5,
      })),
    }),
    choose: async ({ fallback }) => ({ controller: fallback, calibration: { events: 600, safe: 600 } }),
  });
  expect(candidates.map(({ margins }) => levelOf(margins.online))).toEqual(
    levels.map((level) => expect.closeTo(level, 9)),
  );
});
