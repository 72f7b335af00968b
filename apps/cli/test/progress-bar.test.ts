import { afterEach, describe, expect, it, vi } from "vitest";
import { startProgressBar } from "../src/run/progress-bar.js";

/** What a bar writes while 10 scenarios take 20 s, after 40 that were saved. */
function draw(stream) {
  const writes = [];
  vi.useFakeTimers();
  vi.spyOn(process, "stderr", "get").mockReturnValue({ ...stream, write: (text) => writes.push(text) });
  vi.stubEnv("TERM", "xterm");
  vi.stubEnv("NO_COLOR", "1");
  const bar = startProgressBar("Evaluating", 100, 40);
  for (let count = 0; count < 10; count++) bar.tick(count === 0);
  vi.advanceTimersByTime(20_000);
  bar.close();
  return writes.map((text) => text.replace(/^\r +\r/, ""));
}

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe("the progress bar", () => {
  it("writes nothing to a pipe", () => {
    expect(draw({ isTTY: false })).toEqual([]);
  });

  it("takes its pace from this run alone, has no colour under NO_COLOR, and clears itself", () => {
    expect(draw({ isTTY: true, columns: 100 }).slice(-2)).toEqual([
      `Evaluating ${"█".repeat(15)}${"░".repeat(15)} 50/100, 1 failed, 2 min left`,
      "",
    ]);
  });

  it.each([20, 50])("never wraps in a terminal of %d columns", (columns) => {
    expect(Math.max(...draw({ isTTY: true, columns }).map((line) => line.length))).toBe(columns - 1);
  });
});
