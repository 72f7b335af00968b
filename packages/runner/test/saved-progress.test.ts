import { mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolders } from "../../../test/scratch.js";
import { fingerprintPlant } from "../src/run-inputs.js";
import { openSavedProgress } from "../src/saved-progress.js";
import { toJson } from "../src/task.js";

const scratch = scratchFolders()("progress");
const inputs = (payload) => ({ version: "1", plant: "p", task: "t", payload, scenarios: "s" });

function progressIn(progressDir = mkdtempSync(join(scratch, "progress-"))) {
  const warnings = [];
  const open = (resume) =>
    openSavedProgress("shed evaluate", { progressDir, resume }, (text) => warnings.push(text));
  async function abandon(...steps) {
    const progress = open(false);
    for (const [payload, ...values] of steps) {
      await progress.begin(inputs(payload));
      values.forEach((value, index) =>
        progress.save(index, value?.failure ? value : { json: JSON.stringify(value) }),
      );
    }
    return progress.keep();
  }
  return { open, abandon, warnings, files: () => readdirSync(progressDir) };
}

describe("saved progress", () => {
  it("gives each task of a command its own results, and refuses a change in a later one", async () => {
    const { open, abandon } = progressIn();
    await abandon(["a", 1, null], ["nothing saved"], ["b", "\u2028"], ["c", 4]);
    const progress = open(true);
    expect([...(await progress.begin(inputs("a"))).values()]).toMatchObject([{ value: 1 }, { value: null }]);
    expect((await progress.begin(inputs("nothing saved"))).size).toBe(0);
    expect([...(await progress.begin(inputs("b"))).values()]).toMatchObject([{ value: "\u2028" }]);
    await expect(progress.begin(inputs("changed"))).rejects.toThrow(/inputs have changed/);
  });

  it("tries a failed scenario again, unless a later task has built on the failure", async () => {
    const { open, abandon } = progressIn();
    await abandon(["a", { failure: "crashed" }], ["b", { failure: "crashed" }, 2]);
    const progress = open(true);
    expect((await progress.begin(inputs("a"))).get(0)).toMatchObject({ failure: "crashed" });
    expect([...(await progress.begin(inputs("b"))).keys()]).toEqual([1]);
  });

  it("survives a forgotten --resume and other runs in the same folder", async () => {
    const { open, abandon, files } = progressIn();
    await abandon(["a", 1, 2, 3]);
    await abandon(["a", 1]);
    await abandon(["other", 5, 6, 7, 8]);
    const progress = open(true);
    expect((await progress.begin(inputs("a"))).size).toBe(3);
    await progress.discard();
    expect(files()).toHaveLength(1);
  });

  it("starts from the beginning, with a warning, when nothing was saved", async () => {
    const { open, warnings } = progressIn();
    expect((await open(true).begin(inputs("a"))).size).toBe(0);
    expect(warnings).toEqual([expect.stringMatching(/no run to resume/)]);
  });

  it("warns once, and lets the run go on, when it cannot write", async () => {
    writeFileSync(join(scratch, "file"), "");
    const { abandon, warnings } = progressIn(join(scratch, "file"));
    expect(await abandon(["a", 1, 2])).toBeUndefined();
    expect(warnings).toEqual([expect.stringMatching(/cannot be saved/)]);
  });

  it("refuses a file from a later release", async () => {
    const { open, abandon } = progressIn();
    writeFileSync(await abandon(["a", 1]), '{"formatVersion":2}');
    await expect(open(true).begin(inputs("a"))).rejects.toThrow(/Upgrade/);
  });
});

describe("the fingerprint of a plant", () => {
  it("follows the files that its command reads, but not its log", async () => {
    const [script, network, log] = ["my plant.py", "case.raw", "log"].map((name) => join(scratch, name));
    const seen = new Set();
    for (const path of [script, network, log]) {
      writeFileSync(path, "text");
      seen.add(await fingerprintPlant({ digest: "d" }, `python3 "${script}" --case=${network} 2>> ${log}`));
    }
    expect(seen.size).toBe(2);
  });
});

describe("a result", () => {
  it("may hold null, but no number that JSON would turn into null", () => {
    expect(toJson({ nadirHz: null }, "It")).toBe('{"nadirHz":null}');
    expect(() => toJson([{ nadirHz: NaN }], "It")).toThrow('It has NaN in "nadirHz".');
  });
});
