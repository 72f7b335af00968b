import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { sharedPath } from "../../../test/shared.js";
import { detectEvents } from "../src/index.js";

it("dates each of the 300 simulated generator trips to 1.0 s, and sees no other event", () => {
  const [, ...lines] = readFileSync(sharedPath("ieee39/train.csv"), "utf8").trim().split("\n");
  const frequencies = {};
  for (const [event, , hz] of lines.map((line) => line.split(",")))
    (frequencies[event] ??= []).push(Number(hz));
  const found = Object.values(frequencies).map((hz) => detectEvents(hz, { nominalHz: 60, stepSeconds: 0.1 }));
  expect(found).toEqual(Array(300).fill([{ onsetIndex: 10, detectedIndex: 12 }]));
});
