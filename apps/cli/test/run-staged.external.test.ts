import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createLiveController, readController } from "@drefc/coordinated-control";
import { withSession } from "@drefc/runner";
import { playScenario } from "@drefc/workflow";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { BIN, drefc, drefcEach, jsonLines, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();
const KINDS = ["staged", "coordinated"];
const SEED = 2;
const SECONDS = 4;
let samples;

beforeAll(async () => {
  const fits = drefcEach(
    KINDS.flatMap((kind) => [
      `simulate --control ${kind} --events 40 --threads 1 --out ${kind}`.split(" "),
      `fit ${kind}/study.json --out ${kind}.json`.split(" "),
    ]),
    { cwd },
  );
  for (const { status, stderr } of fits) expect(status, stderr).toBe(0);
  const played = await withSession({ threads: 1 }, (session) => playScenario(session, SEED));
  samples = played.samples
    .slice(0, 10 * SECONDS)
    .map(({ frequencyHz, voltagesPu }, step) => ({ timeSeconds: step / 10, frequencyHz, voltagesPu }));
});

describe.each(KINDS)("drefc run with a %s controller", (kind) => {
  let expected;
  beforeAll(async () => {
    const live = createLiveController(await readController(join(cwd, `${kind}.json`)));
    expected = samples.flatMap((sample) => live.push(sample).actions);
  });
  const reliefMw = ({ totalMw, linkMw }) => Object.values(linkMw).reduce((sum, mw) => sum + mw, totalMw);

  it("writes the actions of the live object, through any rubbish between the JSON lines", () => {
    const input = samples.flatMap((sample) => [JSON.stringify(sample), "{oops"]).join("\n");
    const { status, stdout } = drefc(["run", `${kind}.json`], { cwd, input });
    expect(jsonLines(stdout)).toEqual(expected);
    expect(reliefMw(expected.at(-1))).toBeGreaterThan(20);
    expect(status).toBe(expected.some((action) => action.status === "insufficient") ? 3 : 0);
  });

  it("acts alike on that scenario from drefc simulate --serve", async () => {
    const server = spawn(process.execPath, [BIN, ...`simulate --serve 0 --seed ${SEED} --json`.split(" ")], {
      cwd,
    });
    onTestFinished(() => void server.kill());
    const { url } = JSON.parse(String(await once(server.stdout, "data")));
    const { stdout, stderr } = drefc(`run ${kind}.json --pmu ${url} --seconds ${SECONDS}`.split(" "), {
      cwd,
    });
    const actions = jsonLines(stdout);
    expect([stderr, actions[0].status]).toEqual(["", expected[0].status]);
    // A frame holds 32-bit numbers.
    expect(reliefMw(actions.at(-1)) / reliefMw(expected.at(-1))).toBeCloseTo(1, 1);
  });
});
