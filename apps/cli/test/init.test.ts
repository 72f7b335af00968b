import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readStudy, readTrainingEvents } from "@drefc/study";
import { describe, expect, it } from "vitest";
import { fall, scratchWriter, times, toText } from "../../../packages/recordings/test/scratch.js";
import { drefc } from "./drefc.js";

const write = scratchWriter();
const cwd = dirname(write("here"));
for (const name of ["a", "b"])
  write(`runs/${name}.csv`, toText([["t", "f"], ...times(10, 3).map((time) => [time, fall(time)])]));
write("runs/actions.csv", "event,city_mw\na,70\nb,90\n");

describe("drefc init", () => {
  const args = [
    "init",
    "runs",
    "--actions",
    "runs/actions.csv",
    "--limit-hz",
    "49.2",
    "--out",
    "studies/s.json",
  ];

  it("writes a study that reads from its own folder, with its JSON Schema beside it, and never replaces one unasked", async () => {
    expect(drefc(args, { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("drefc shed fit studies/s.json"),
    });
    const study = await readStudy(join(cwd, "studies/s.json"));
    expect(study).toMatchObject({ limitHz: 49.2, resources: [{ name: "city", maxMw: 90 }] });
    expect((await readTrainingEvents(study, "resources")).events).toHaveLength(2);
    expect(JSON.parse(readFileSync(join(cwd, "studies", study.$schema), "utf8")).required).toContain(
      "limitHz",
    );
    expect(drefc(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
  });
});
