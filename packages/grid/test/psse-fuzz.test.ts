import { isInputError } from "@drefc/files";
import { XSadd } from "ml-xsadd";
import { expect, it } from "vitest";
import { createLedger } from "../src/psse/ledger.js";
import { parseDyr } from "../src/psse/parse-dyr.js";
import { parseRaw } from "../src/psse/parse-raw.js";
import { readCase } from "../src/psse/read-case.js";
import { readDynamics } from "../src/psse/read-dynamics.js";
import { DYR, EXAMPLE_DYR, EXAMPLE_RAW, importText, writeRaw } from "./psse-case.js";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1);
const PIECES = [
  "",
  "0",
  "-1",
  "2",
  "3",
  "1e29",
  "1e-29",
  "0.5",
  "99",
  "NaN",
  "'",
  '"',
  "/",
  ",",
  ",,",
  "\n",
  "\n0\n",
  "\nQ\n",
  "é",
  "__proto__",
];
const FULL = writeRaw(35, {
  transformer: [
    "3,2,1,'2',2,3,2,1e4,0.01",
    "1e5,0.1,200,1e5,0.07,100,1e5,0.04,50",
    `230,0,0,${"0,".repeat(15)}1,1,1,1,33,7`,
    "20",
    "230",
  ],
  "two-terminal": ["'D',1,10,40,400", "1,2,30,5,0,1,230", "3,2,30,5,0,1,230"],
  vsc: ["'V',1,10", "1,1,1,200,1,100,1", "3,2,1,40,1,100,1"],
  correction: ["7,0.9,1,0,1.1,1.2,0,0,0,0"],
  "multi-terminal": ["'M',2,1,1,1", "1,2", "3,2", "1,1", "1,2"],
  facts: ["'S',3,0,1"],
  gne: ["'G','M',1,3,1,0,0", "1,1,3", "5"],
  induction: ["3,'1',1,1,2,1,1,1,1,1,10,0,1,5"],
});

/** Replaces, drops or repeats a few fields or lines, or cuts the text short. */
function mutate(text, random) {
  const pick = (count) => Math.floor(random() * count);
  for (let changes = 1 + pick(3); changes > 0; changes--) {
    const parts = text.split(random() < 0.8 ? /([ ,\n]+)/ : /(\n)/);
    const at = 2 * pick(parts.length / 2);
    const choice = random();
    if (choice < 0.05) parts.length = at;
    else parts[at] = choice < 0.85 ? PIECES[pick(PIECES.length)] : parts[2 * pick(parts.length / 2)];
    text = parts.join("");
  }
  return text;
}

/** Gives how many seeds were read and how many refused. Any other end fails the test. */
async function fuzz(seeds, read) {
  const counts = [0, 0];
  for (let seed = 0; seed < ROUNDS * seeds; seed++) {
    try {
      await read(new XSadd(seed).random, seed);
      counts[0]++;
    } catch (error) {
      if (!isInputError(error) || !/my\b/.test(error.message))
        throw new Error(`Seed ${seed}`, { cause: error });
      counts[1]++;
    }
  }
  return counts;
}

const fileOf = (path, text) => ({ path, lines: text.split("\n") });
const caseOf = (text) => readCase(parseRaw(fileOf("my.raw", text)), undefined, createLedger());

it("reads a damaged RAW file or refuses it by name", async () => {
  const texts = [FULL, writeRaw(30), EXAMPLE_RAW];
  expect(
    Math.min(...(await fuzz(300, (random, seed) => caseOf(mutate(texts[seed % 3], random))))),
  ).toBeGreaterThan(50);
});

it("reads a damaged DYR file or refuses it by name", async () => {
  const example = caseOf(EXAMPLE_RAW);
  const read = (random) =>
    readDynamics(parseDyr(fileOf("my.dyr", mutate(EXAMPLE_DYR, random))), example, createLedger());
  expect(Math.min(...(await fuzz(250, read)))).toBeGreaterThan(50);
});

it("makes a grid of finite numbers from a damaged case, or refuses it by name", async () => {
  const read = async (random, seed) => {
    const result = await (seed % 4
      ? importText(mutate(FULL, random), DYR)
      : importText(EXAMPLE_RAW, mutate(EXAMPLE_DYR, random)));
    expect(JSON.stringify(result)).not.toContain("null");
  };
  expect(Math.min(...(await fuzz(24, read)))).toBeGreaterThan(2);
});
