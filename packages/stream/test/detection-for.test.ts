import { expect, it } from "vitest";
import { detectEvents, detectionFor } from "../src/index.js";

it("leaves the default settings for a usual limit, and detects a slow fall well before a shallow one", () => {
  expect([59.3, 59.8].map((limitHz) => detectionFor({ nominalHz: 60, limitHz }))).toEqual([
    undefined,
    undefined,
  ]);
  // From step 20 it falls by 15 mHz a second, and so reaches 59.95 Hz at step 54.
  const series = Array.from({ length: 60 }, (_, step) => 60 - 0.0015 * Math.max(0, step - 20));
  const detect = (detection) => detectEvents(series, { nominalHz: 60, stepSeconds: 0.1, detection });
  expect(detect(undefined)).toEqual([]);
  const [{ onsetIndex, detectedIndex }] = detect(detectionFor({ nominalHz: 60, limitHz: 59.95 }));
  expect([onsetIndex, detectedIndex < 27]).toEqual([20, true]);
});
