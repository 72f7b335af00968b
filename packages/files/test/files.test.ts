import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { z } from "zod";
import {
  checkFormatVersion,
  checkWritable,
  explainFileError,
  isInputError,
  readJsonFile,
  readWholeFile,
  validate,
  writeFileAtomic,
} from "../src/index.js";
import { findJsonFault } from "../src/json-fault.js";

const root = mkdtempSync(join(tmpdir(), "drefc-files-"));
afterAll(() => rmSync(root, { recursive: true }));

function file(name, content) {
  writeFileSync(join(root, name), content);
  return join(root, name);
}

describe("writeFileAtomic", () => {
  it("keeps the old content, and leaves nothing behind, when writing fails midway", async () => {
    const path = join(root, "new", "out.txt");
    await writeFileAtomic(path, "old");
    function* failing() {
      yield "half";
      throw new Error("interrupted");
    }
    await expect(writeFileAtomic(path, failing())).rejects.toThrow("interrupted");
    expect(readFileSync(path, "utf8")).toBe("old");
    expect(readdirSync(join(root, "new"))).toEqual(["out.txt"]);
  });

  it("writes through a symbolic link", async () => {
    const target = file("target.txt", "old");
    symlinkSync(target, join(root, "link.txt"));
    await writeFileAtomic(join(root, "link.txt"), ["ne", "w"]);
    expect(lstatSync(join(root, "link.txt")).isSymbolicLink()).toBe(true);
    expect(readFileSync(target, "utf8")).toBe("new");
  });

  it("calls a folder bad input", async () => {
    const error = await writeFileAtomic(root, "x").catch((caught) => caught);
    expect(isInputError(error)).toBe(true);
    expect(error.message).toContain("it is a folder");
  });
});

describe("readJsonFile", () => {
  const text = '{"name":"Süd"}';
  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(text, "utf16le").swap16()],
  ])("reads %s", async (_, bytes) => {
    expect(await readJsonFile(file("a.json", bytes))).toEqual({ name: "Süd" });
  });

  it("refuses a legacy code page instead of garbling names", async () => {
    await expect(readJsonFile(file("b.json", Buffer.from(text, "latin1")))).rejects.toThrow(
      "Save it as UTF-8",
    );
  });

  it.each([
    ['{\n"a": 1,\n}', /line 3, column 1: .*no comma before/],
    ['{\r\n  "a": NaN\r\n}', /line 2, column 8: .*"NaN".*finite numbers/],
    ['{\n  "a": -Infinity}', /line 2, column 8: .*finite numbers/],
    ['{\n  // the limit\n  "a": 1}', /line 2, column 3: .*no comments/],
    ['{"a": 1 /* Hz */}', /line 1, column 9: .*no comments/],
    ["{'a': 1}", /line 1, column 2: .*double quotes/],
    ['{"a": "C:\\data"}', /line 1, column 10: .*write \\ as/],
    ['{"a": 49,5}', /line 1, column 10: /],
    ['{"a": [1,\n2', /line 2, column 2: .*cut short/],
    ["{} {}", /line 1, column 4: .*expected the end/],
  ])("names the line and column of the fault in %j", async (content, message) => {
    await expect(readJsonFile(file("c.json", content))).rejects.toThrow(message);
  });

  it.each(["[".repeat(200_000) + "]".repeat(200_000), '{"a":'.repeat(200_000)])(
    "calls 200,000 nested brackets bad input: case %#",
    async (content) => {
      const error = await readJsonFile(file("deep.json", content)).catch((caught) => caught);
      expect([isInputError(error), error.message]).toEqual([true, expect.stringContaining("limit of 100")]);
    },
  );

  it("finds a fault in just the texts that JSON.parse refuses", () => {
    const piece = fc.constantFrom(...'{}[]",:\\ \n-+.e0u'.split(""), "", "1", "true");
    fc.assert(
      fc.property(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), piece, (json, offset, length, text) => {
        const at = offset % (json.length + 1);
        const changed = json.slice(0, at) + text + json.slice(at + length);
        const parse = expect(() => JSON.parse(changed));
        (findJsonFault(changed) ? parse : parse.not).toThrow();
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe("checkWritable", () => {
  it("accepts new files in new folders and old files, and makes or changes nothing", async () => {
    const old = file("old.txt", "old");
    const before = readdirSync(root);
    await checkWritable(join(root, "a", "b", "c.json"), undefined, old);
    expect([readdirSync(root), readFileSync(old, "utf8")]).toEqual([before, "old"]);
  });

  it.each([
    ["a folder", () => root, "it is a folder"],
    ["a folder to be", () => `${root}/later/`, "it is a folder"],
    ["a path through a file", () => join(file("plain", ""), "a", "c.json"), "is a file"],
    ["a long name", () => join(root, "later", "x".repeat(300)), "too long"],
    ["an empty path", () => "", "empty"],
  ])("calls %s bad input", async (_, path, message) => {
    const error = await checkWritable(path()).catch((caught) => caught);
    expect([isInputError(error), error.message]).toEqual([true, expect.stringContaining(message)]);
  });
});

it("readWholeFile refuses a file past its limit", async () => {
  const path = file("five", "12345");
  expect(await readWholeFile(path, 5)).toHaveLength(5);
  await expect(readWholeFile(path, 4)).rejects.toThrow("larger than the limit");
});

it("a full disk is explained, and is no fault of the input", () => {
  const error = explainFileError({ code: "ENOSPC" }, "write", "r.html");
  expect([isInputError(error), error.message]).toEqual([
    false,
    expect.stringMatching(/r\.html: the disk is full/),
  ]);
});

describe("validate", () => {
  const schema = z.strictObject({
    limitHz: z.number().optional(),
    resources: z.array(z.strictObject({ maxMw: z.number().positive() })),
  });

  it.each([
    [{ limitHZ: 49, resources: [] }, 'unknown field "limitHZ". Did you mean "limitHz"?'],
    [{ resources: [{ maxMw: -3 }] }, /resources\[0\]\.maxMw: .*found -3/],
    [{ resources: [{}] }, "resources[0].maxMw is missing"],
  ])("names the fault in %j", (document, message) => {
    expect(() => validate(schema, document, "study.json")).toThrow(message);
  });

  it("asks for an upgrade when the format is newer", () => {
    expect(() => checkFormatVersion({ formatVersion: 2 }, 1, "c.json")).toThrow("Upgrade");
    expect(() => checkFormatVersion({ formatVersion: 1 }, 1, "c.json")).not.toThrow();
  });
});
