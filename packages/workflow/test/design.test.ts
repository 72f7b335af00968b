import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { withSession } from "@drefc/runner";
import { design } from "@drefc/workflow";
import { beforeAll, describe, expect, it } from "vitest";
import { scratchFolders } from "../../../test/scratch.js";
import { toyKind } from "./toy-kind.js";

const scratch = scratchFolders();
const SIZES = { confidence: 0.8, trainingEvents: 8, calibrationEvents: 22, events: 16 };

async function designToy(out, options, listen = () => undefined) {
  const events = [];
  const onEvent = (event) => listen(events.push(event), event);
  const result = await withSession({ ...options, onEvent }, (session) =>
    design(session, toyKind, { out, ...SIZES }),
  );
  return { ...result, events, results: events.filter(({ type }) => type === "result").length };
}

describe("a kind that is defined in one file", () => {
  let whole;
  beforeAll(async () => void (whole = await designToy(scratch("whole"), { threads: 2 })));

  it("takes under 100 lines", () => {
    expect(readFileSync(new URL("toy-kind.js", import.meta.url), "utf8").split("\n").length).toBeLessThan(
      100,
    );
  });

  it("gets a calibrated controller, an evaluation beside its rival, and a report", () => {
    const { controller, controllerPath, evaluation, report } = whole;
    expect(JSON.parse(readFileSync(controllerPath, "utf8"))).toEqual(controller);
    expect(controller.calibration).toEqual({ events: 22, safe: 22, certainty: 0.99, passed: true });
    const { drefc, timid, none } = evaluation.methods;
    expect(Object.keys(evaluation.methods)).toEqual(["drefc", "timid", "none"]);
    expect(drefc.safeShare).toBeGreaterThan(none.safeShare);
    expect([timid.meanMw < drefc.meanMw, none.meanMw]).toEqual([true, 0]);
    expect(report.verdict.text).toMatch(/^The toy held the frequency .* of 16 new scenarios/);
    expect(readFileSync(report.path, "utf8")).toMatch(
      /a tenth as much.*A typical event.*Nadirs by scenario/s,
    );
  });

  it("says once, before anything runs, how many runs it may take", () => {
    const runs = 8 + 4 * 22 + 3 * 16 + 2 * 2;
    expect(whole.events[0]).toEqual({ type: "plan", runs });
    expect(whole.events.filter(({ type }) => type === "plan")).toHaveLength(1);
  });

  it("resumes after an abort, on another number of threads, with the same result and no scenario run twice", async () => {
    const [out, progressDir] = [scratch("broken"), scratch("progress")];
    const stop = new AbortController();
    let [done, savedPath] = [0];
    const broken = designToy(out, { threads: 1, progressDir, signal: stop.signal }, (_, event) => {
      if (event.type === "result" && ++done === 20) stop.abort(new Error("Enough."));
      savedPath ??= event.path;
    });
    await expect(broken).rejects.toThrow("Enough.");
    expect(readdirSync(progressDir).map((name) => join(progressDir, name))).toEqual([savedPath]);

    const resumed = await designToy(out, { threads: 1, progressDir, resume: true });
    expect([resumed.controller, resumed.evaluation]).toEqual([whole.controller, whole.evaluation]);
    expect(resumed.results).toBe(whole.results - done);
    expect(readdirSync(progressDir)).toEqual([]);
  });
});
