import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { followTutorial, TUTORIALS, withoutTimes } from "../scripts/tutorials.js";
import { readManifest, ROOT } from "../scripts/workspace.js";
import { packMembers } from "./pack.js";
import { npmInstall, run } from "./run.js";
import { copyRepository, scratchFolders } from "./scratch.js";
import { ieee39Path } from "./ieee39.js";

const SMALL_DEMO = ["--training-events=60", "--calibration-events=60", "--events=6", "--threads=2"];
const SMALL_DESIGN = ["--training-events=60", "--events=4", "--methods=drefc,none"];
const scratch = scratchFolders();

const gitUrl = async (name) => `git+${pathToFileURL(await copyRepository(scratch(name)))}`;

const SOURCES = {
  tarballs: async () => Object.values(await packMembers(scratch("packed"))),
  git: async () => [await gitUrl("repository")],
};

describe.each(Object.keys(SOURCES))("drefc, installed from %s outside the checkout", (source) => {
  const folder = scratch(source);
  const drefc = (...args) => run(folder, join(folder, "node_modules", ".bin", "drefc"), args);

  beforeAll(async () => {
    writeFileSync(join(folder, "package.json"), "{}");
    // Without the queue's packages, which nothing else may need.
    await npmInstall(folder, "--omit=optional", ...(await SOURCES[source]()));
  }, 600_000);

  it("states the command's version", async () => {
    expect((await drefc("--version")).stdout).toBe(`${readManifest(join(ROOT, "apps", "cli")).version}\n`);
  });

  it("runs the demo on worker threads, and writes its report", async () => {
    const { shed, dc } = JSON.parse((await drefc("demo", ...SMALL_DEMO, "--json")).stdout);
    expect([shed.methods.drefc.events, dc.methods.drefc.events]).toEqual([6, 6]);
    expect([shed.failed, dc.failed]).toEqual([[], []]);
    expect(readFileSync(join(folder, "drefc-demo", "report.html"), "utf8")).toContain("<svg");
  });

  if (source === "tarballs") {
    it.each(TUTORIALS)("prints what the tutorial %s says", async (name) => {
      const places = { folder: scratch(name), bin: join(folder, "node_modules", ".bin") };
      const { written, printed } = await followTutorial(name, places);
      expect(written).toContain("```text");
      expect(withoutTimes(printed), "npm run docs:tutorials rewrites it").toBe(withoutTimes(written));
    });
    return;
  }

  it("fits a controller to the IEEE 39-bus study, and decides with it", async () => {
    await drefc("shed", "fit", ieee39Path("study.json"), "--out", "controller.json");
    const events = ieee39Path("test-events.csv");
    const { stdout } = await drefc("shed", "decide", "controller.json", events, "--json");
    expect(stdout.match(/"totalMw":\d/g)).toHaveLength(60);
  });

  it("imports a PSS/E case", async () => {
    const files = ["raw", "dyr"].map((extension) =>
      join(ROOT, "examples", "psse", `twelve-bus.${extension}`),
    );
    await drefc("import", ...files, "--limit-hz=59");
    expect((await drefc("trace", "--grid=grid.json", "--trip=103:1")).stdout).toMatch(/Nadir +58\.8/);
  });

  it.each([
    ["staged", 0],
    ["coordinated", 0],
    ["relays", 4],
  ])("designs a controller of the kind %s", async (kind, calibrationEvents) => {
    const options = [`--control=${kind}`, `--calibration-events=${calibrationEvents}`, ...SMALL_DESIGN];
    const { stdout } = await drefc("design", ...options, `--out=${kind}`, "--json");
    expect(JSON.parse(stdout)).toMatchObject({ methods: { drefc: { events: 4 } }, failed: [] });
    expect(JSON.parse(readFileSync(join(folder, kind, "controller.json"), "utf8")).kind).toContain(kind);
    expect(readFileSync(join(folder, kind, "report.html"), "utf8")).toContain("<svg");
  });
});

it("simulates on worker threads when it is installed globally from git", async () => {
  const prefix = scratch("global");
  await npmInstall(prefix, "--global", `--prefix=${prefix}`, await gitUrl("second-repository"));
  const { stdout } = await run(prefix, join(prefix, "bin", "drefc"), ["simulate", "--events=3", "--json"]);
  expect(JSON.parse(stdout).recorded).toBe(3);
}, 600_000);
