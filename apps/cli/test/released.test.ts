import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createPredictor, loadModel } from "@drefc/koopman";
import { readStudy, readTrainingEvents } from "@drefc/study";
import { describe, expect, it } from "vitest";
import { drefc, jsonLines, scratchFolder } from "./drefc.js";

// Version 0.1.0 wrote every file in this folder, the results too. They are never written again.
const cwd = fileURLToPath(new URL("fixtures/released/", import.meta.url));
const saved = (name) => JSON.parse(readFileSync(cwd + name, "utf8"));
const progress = scratchFolder();

/** The same fields, with numbers that may differ by rounding alone. */
function alike(value) {
  if (typeof value === "number") return expect.closeTo(value, 6 - Math.max(0, Math.log10(Math.abs(value))));
  if (Array.isArray(value)) return value.map(alike);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, alike(field)]));
}

function evaluate(line) {
  const options = [
    "--grid",
    "grid.json",
    "--seed",
    "7",
    "--threads",
    "1",
    "--json",
    "--progress-dir",
    progress,
  ];
  const { status, stdout, stderr } = drefc([...line.split(" "), ...options], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe("what version 0.1.0 saved", () => {
  it("gives the same events from its study", async () => {
    const { events } = await readTrainingEvents(await readStudy(`${cwd}study.json`), "resources");
    const read = events.map(({ id, decisionIndex, frequencyHz, inputsMw }) => ({
      ...{ id, decisionIndex, samples: frequencyHz.length },
      ...{ nadirHz: Math.min(...frequencyHz), shedMw: inputsMw.at(-1) },
    }));
    expect(read).toEqual(saved("results.json").events);
  });

  it("gives the same forecast from its model", () => {
    const { window, forecast } = saved("results.json");
    expect(createPredictor(loadModel(saved("model.json")), 20).freeResponse(window)).toEqual(alike(forecast));
  });

  it("gives the same decisions from its controller", () => {
    const { stdout } = drefc(["shed", "decide", "controller.json", "simulated.csv", "--json"], { cwd });
    expect(jsonLines(stdout)).toMatchObject(alike(jsonLines(readFileSync(`${cwd}decisions.jsonl`, "utf8"))));
  });

  it("gives the same evaluation of its controller on its grid", () => {
    expect(evaluate("shed evaluate controller.json --events 16")).toMatchObject(
      alike(saved("shed-evaluation.json")),
    );
  });

  it("gives the same evaluation of its regulator, also through the command for any kind", () => {
    const { tickTimes, ...figures } = saved("dc-evaluation.json");
    const evaluation = evaluate(
      `evaluate regulator.json --events 3 --methods ${Object.keys(figures.methods)}`,
    );
    expect(evaluation).toMatchObject(alike(figures));
    for (const [method, { ticks }] of Object.entries(tickTimes))
      expect(evaluation.tickTimes[method].ticks).toBe(ticks);
  });
});
