// A quick plant for tests of the runner. It logs each scenario that it starts to <folder>/starts.log, and
// misbehaves as <folder>/faults.json says for the scenario's seed.
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";

const folder = process.argv[2];
const read = (name) => readFileSync(join(folder, name), "utf8");
const description = {
  name: process.argv[3] ?? "fixture",
  nominalHz: 50,
  limitHz: 49,
  stepSeconds: 0.25,
  durationSeconds: 4,
  voltages: ["v_pu"],
  loads: [{ name: "town", maxMw: 100, stepMw: 10 }],
  links: [{ name: "cable", maxMw: 100, rampMwPerSecond: 100 }],
};
let [seed, fault, step, frequencyHz] = [];
const sample = () => ({ timeSeconds: step / 4, frequencyHz, voltagesPu: [1] });

function start(request) {
  [seed, step, frequencyHz] = [request.seed, 0, 50];
  fault = JSON.parse(read("faults.json"))[seed];
  const again = fault && read("starts.log").includes(` ${seed}\n`);
  appendFileSync(join(folder, "starts.log"), `${process.pid} ${seed}\n`);
  if (fault === "crash" || (fault === "crash once" && !again)) {
    console.error("Traceback: singular Jacobian");
    process.exit(1);
  }
  if (fault === "rubbish") console.log("Solving the power flow");
  if (fault === "hang") {
    process.on("SIGTERM", () => undefined);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300_000);
  }
  return [sample()];
}

function advance({ shedMw, linkMw, steps }) {
  if (fault === "collapse") return [{ ...sample(), collapse: "lost synchronism" }];
  return Array.from({ length: steps }, () => {
    if (++step > 4) frequencyHz += (shedMw[0] + linkMw[0] - 150 - (seed % 100)) / 2000;
    return sample();
  });
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  const answer = { start, advance }[request.type];
  console.log(JSON.stringify(answer ? { samples: answer(request) } : { protocol: 1, description }));
}
