// A plant that runs its argument, as code, before it answers `advance`. The code may edit `reply`, or replace it.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

const script = new Function("reply", "request", "spawn", process.argv[2] ?? "");
const description = { name: "scripted", nominalHz: 50, limitHz: 49, stepSeconds: 0.5, durationSeconds: 2 };
let [step, start] = [0, {}];
const sample = () => ({
  timeSeconds: step++ / 2,
  frequencyHz: 50 - start.seed * (start.shift?.inertia ?? 1),
});

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  let reply = { protocol: request.protocol, description };
  if (request.type === "start") {
    [step, start] = [0, request];
    reply = { samples: [sample()] };
  } else if (request.type === "advance") {
    reply = { samples: Array.from({ length: request.steps }, sample) };
    reply = script(reply, request, spawn) ?? reply;
  }
  if (reply) console.log(JSON.stringify(reply));
}
