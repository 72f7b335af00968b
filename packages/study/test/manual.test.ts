import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseStudy, studyJsonSchema } from "../src/index.js";

const manual = readFileSync(new URL("../../../docs/study.md", import.meta.url), "utf8");

function fieldsOf({ properties, items }, prefix = "") {
  if (items?.properties) return fieldsOf(items);
  return Object.entries(properties ?? {}).flatMap(([key, field]) => [
    ...(field.properties ? [] : [prefix + key]),
    ...fieldsOf(field, `${key}.`),
  ]);
}

describe("docs/study.md", () => {
  it("names every field of a study", () => {
    const fields = fieldsOf(studyJsonSchema());
    expect(fields).toEqual(expect.arrayContaining(["limitHz", "units.baseKv", "rampMwPerSecond"]));
    expect(fields.filter((field) => !manual.includes(`\`${field}\``))).toEqual([]);
  });

  it("has an example that is valid", () => {
    expect(parseStudy(JSON.parse(/```json\n(.*?)```/s.exec(manual)[1])).resources).toHaveLength(1);
  });
});
