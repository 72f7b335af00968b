import { describe, expect, it } from "vitest";
import { readJsonLines } from "../src/index.js";

describe("JSON lines", () => {
  async function read(...chunks) {
    const lines = [];
    for await (const batch of readJsonLines(chunks.map((text) => Buffer.from(text)))) lines.push(...batch);
    return lines;
  }

  it("may be split anywhere, start with a byte-order mark, and hold Python's NaN", async () => {
    expect(await read('\uFEFF{"a"', ":1}\r\n\n[NaN, -Infi", "nity]")).toEqual([
      { number: 1, value: { a: 1 } },
      { number: 3, value: [null, null] },
    ]);
  });

  it("may be in UTF-16", async () => {
    const bytes = Buffer.from("\uFEFF[1]\n", "utf16le");
    const { value } = await readJsonLines([bytes]).next();
    expect(value).toEqual([{ number: 1, value: [1] }]);
  });

  it("drop an endless line, and go on after it", async () => {
    const lines = await read(...Array(5).fill("1".repeat(2 ** 20)), "\n2\n");
    expect(lines).toEqual([
      { number: 1, fault: expect.stringContaining("characters") },
      { number: 2, value: 2 },
    ]);
  });
});
