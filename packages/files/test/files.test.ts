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
import { afterAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { checkFormatVersion, isInputError, readJsonFile, validate, writeFileAtomic } from "../src/index.js";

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

  it("names the line of a syntax error", async () => {
    await expect(readJsonFile(file("c.json", '{\n"a": 1,\n}'))).rejects.toThrow("c.json, line 3");
  });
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
