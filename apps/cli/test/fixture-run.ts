import { spawn, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listScenarios } from "@drefc/plant";
import { onTestFinished, vi } from "vitest";
import { BIN } from "./drefc.js";

export const EVENTS = 24;
export const SEEDS = listScenarios("training", 1, EVENTS).map(({ seed }) => seed);

/** A working folder with a copy of fixture-plant.mjs. `faults` maps a scenario's position to its fault. */
export function createFixture(parent, faults = {}) {
  const folder = mkdtempSync(join(parent, "run-"));
  const path = (name) => join(folder, name);
  const read = (name) => readFileSync(path(name), "utf8");
  const setFaults = (byPosition) => {
    const bySeed = Object.entries(byPosition).map(([position, fault]) => [SEEDS[position], fault]);
    writeFileSync(path("faults.json"), JSON.stringify(Object.fromEntries(bySeed)));
  };
  const starts = () =>
    [...read("starts.log").matchAll(/(\d+) (\d+)\n/g)].map(([, pid, seed]) => ({ pid, seed: Number(seed) }));
  copyFileSync(new URL("fixture-plant.mjs", import.meta.url), path("plant.mjs"));
  writeFileSync(path("starts.log"), "");
  setFaults(faults);
  return {
    plant: `"${process.execPath}" plant.mjs .`,
    path,
    read,
    setFaults,
    starts,
    launch: (args, env = {}) => launch(args, { cwd: folder, env: { ...process.env, ...env } }),
    simulate(...args) {
      return this.launch(["simulate", "--out", "out", "--events", `${EVENTS}`, "--json", ...args]);
    },
    reached: (position) => until(() => starts().some(({ seed }) => seed === SEEDS[position])),
    livePlants: () => [...new Set(starts().map(({ pid }) => pid))].filter(isRunning),
  };
}

/** Waits for a condition, however busy the machine is. */
export function until(condition) {
  return vi.waitUntil(condition, { timeout: 100_000, interval: 100 });
}

function launch(args, options) {
  const child = spawn(process.execPath, [BIN, ...args], options);
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  const ended = new Promise((resolve) =>
    child.on("close", (status, signal) => resolve({ status, signal, ...output })),
  );
  return { child, output, ended };
}

function isRunning(pid) {
  return /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout);
}
