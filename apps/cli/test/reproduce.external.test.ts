import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { sharedPath } from "../../../test/shared.js";
import { drefc, scratchFolder } from "./drefc.js";

const [folder, temporary] = [scratchFolder(), scratchFolder()];

it("reproduces the paper on the user's own HFLF.m, and leaves no copy of that case", () => {
  const args = ["reproduce", "--quick", "--json", "--out", "out", "--grid", sharedPath("csee-fs/HFLF.m")];
  const { status, stdout, stderr } = drefc(args, { cwd: folder, env: { ...process.env, TMPDIR: temporary } });
  expect(status, stderr).toBe(0);
  const { plant, figures } = JSON.parse(stdout);
  expect(plant).toContain("CSEE-FS");
  expect(figures.shedding.grid.none.safeShare).toBeLessThan(figures.shedding.grid.drefc.safeShare);
  expect(figures.regulation.grid.drefc.safeShare).toBeGreaterThan(figures.shedding.grid.none.safeShare);
  expect(readdirSync(`${folder}/out`).sort()).toEqual(["dc", "figures.json", "report.html", "shed"]);
  expect(readdirSync(temporary)).toEqual([]);
}, 600_000);
