import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { listCommands } from "../../../scripts/list-commands.js";
import { COMMANDS } from "../src/command-table.js";
import { drefc, drefcEach, scratchFolder } from "./drefc.js";

const ESCAPE = "\x1b";
const STACK_FRAME = /^\s+at .*:\d+:\d+|node:internal/m;
const NAMES = listCommands(COMMANDS).map((words) => words.join(" "));
const LEAVES = NAMES.filter((name) => name && !NAMES.some((other) => other.startsWith(`${name} `)));
const CONTROLLER = fileURLToPath(
  new URL("../../load-shedding/test/fixtures/controller-v1.json", import.meta.url),
);

const cwd = scratchFolder();
mkdirSync(join(cwd, "folder"));
writeFileSync(
  join(cwd, "rubbish.bin"),
  Uint8Array.from({ length: 4096 }, (_, i) => (i * i * 151 + i * 7) % 256),
);
writeFileSync(join(cwd, "empty.csv"), "");
writeFileSync(join(cwd, "other.json"), JSON.stringify({ name: "a package", scripts: { test: [null] } }));
const BAD_FILES = ["missing.json", "folder", "rubbish.bin", "empty.csv", "other.json"];

// A worker must be given a queue. This one hangs up, should a worker get as far as calling it.
const queue = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
await once(queue, "listening");
afterAll(() => queue.close());

/** For each command, the arguments that come before a file that it reads. */
const BEFORE_FILE = {
  demo: ["--grid"],
  import: ["--limit-hz", "59.3"],
  trace: ["--grid"],
  design: ["--control", "shed", "--grid"],
  fit: [],
  evaluate: [],
  run: [],
  simulate: ["--grid"],
  inspect: [],
  init: [],
  "shed fit": [],
  "shed decide": [CONTROLLER],
  "shed evaluate": [],
  "shed run": [],
  "dc fit": [],
  "dc evaluate": [],
  "dc run": [],
  margin: [],
  reproduce: ["--grid"],
  worker: ["--queue", `redis://127.0.0.1:${queue.address().port}`, "--grid"],
};

const wordsOf = (name) => name.split(" ").filter(Boolean);

it.each(NAMES)("drefc %s --help has an example of that command, whose options exist", (name) => {
  const { status, stdout, stderr } = drefc([...wordsOf(name), "--help"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).not.toContain(ESCAPE);
  const [options, examples] = stdout.split("\nExample:\n");
  expect(examples).toContain(["drefc", ...wordsOf(name), ""].join(" ").trimEnd());
  if (!LEAVES.includes(name)) return;
  const known = options.match(/--[\w-]+/g);
  expect((examples.match(/--[\w-]+/g) ?? []).filter((option) => !known.includes(option))).toEqual([]);
});

describe("bad input", () => {
  // `record` reads no file.
  const refusals = LEAVES.filter((name) => name !== "record").flatMap((name) =>
    [...BAD_FILES.map((file) => [file]), ["empty.csv", "--no-such-option"]].map((bad) => ({
      name,
      args: [...wordsOf(name), ...BEFORE_FILE[name], ...bad],
      culprit: bad.at(-1),
    })),
  );
  let results;
  beforeAll(() => {
    results = drefcEach(
      refusals.map(({ args }) => args),
      { cwd, timeout: 300_000 },
    );
  });

  it.each(refusals)(
    "drefc $name refuses $culprit by name, with exit code 2 and no stack trace",
    (refusal) => {
      const { status, stdout, stderr } = results[refusals.indexOf(refusal)];
      expect([status, stdout], stderr).toEqual([2, ""]);
      expect(stderr).toContain(refusal.culprit);
      expect(stderr).not.toMatch(STACK_FRAME);
      expect(stderr).not.toContain(ESCAPE);
    },
  );
});

describe("a run with a progress bar", () => {
  const AS_TERMINAL = "--import=data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true";

  function simulate(env) {
    const { status, stdout, stderr } = drefc(["simulate", "--events=40", "--threads=1"], {
      cwd,
      env: { TERM: "xterm-256color", ...env },
    });
    expect(status, stderr).toBe(0);
    return stdout + stderr;
  }

  it("writes escape codes to a terminal", () => {
    expect(simulate({ NODE_OPTIONS: AS_TERMINAL })).toContain(ESCAPE);
  });

  it("writes none to a terminal under NO_COLOR", () => {
    expect(simulate({ NODE_OPTIONS: AS_TERMINAL, NO_COLOR: "1" })).not.toContain(ESCAPE);
  });

  it("writes none to a pipe, and never redraws a line there", () => {
    const output = simulate({});
    expect(output).not.toContain(ESCAPE);
    expect(output).not.toContain("\r");
  });
});
