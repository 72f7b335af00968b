import { dirname, resolve } from "node:path";
import { criteriaSchema, requirementOf } from "@drefc/evaluation";
import { checkFormatVersion, InputError, readJsonFile, validate } from "@drefc/files";
import { z } from "zod";
import { controlFields } from "./control-fields.js";
import { regulationFields } from "./regulation-fields.js";
import { resourceFaults } from "./resource-faults.js";
import { actionsField, sourceFields } from "./source-fields.js";

/** The schema of a study file. */
export const studySchema = z
  .strictObject({
    $schema: z.string().optional(),
    formatVersion: z.literal(1),
    recordings: z.array(z.string().min(1)).min(1).describe("Files, folders or globs, relative to the study."),
    actions: actionsField,
    ...sourceFields,
    ...controlFields,
    ...regulationFields,
  })
  .superRefine((study, context) => {
    const fault = (message: string, ...path: (string | number)[]): void =>
      context.addIssue({ code: "custom", path, message });
    if (study.limitHz >= study.nominalHz || study.limitHz < study.nominalHz / 2) {
      fault(
        `${study.limitHz} is not a limit under nominalHz, ${study.nominalHz}. Give the lowest allowed frequency in Hz.`,
        "limitHz",
      );
    }
    if (study.gamma !== undefined && study.radius)
      fault("gamma fixes the radius. Remove one of the two.", "radius");
    for (const list of ["resources", "links"] as const) {
      const names = study[list]?.map(({ name }) => name) ?? [];
      names.forEach((name, index) => {
        if (names.indexOf(name) < index) fault(`"${name}" is used twice. Rename one.`, list, index, "name");
      });
    }
    for (const [message, ...path] of resourceFaults(study.resources ?? [], study.staging))
      fault(message, ...path);
  });

/** A validated study, with its defaults filled in. */
export type Study = z.output<typeof studySchema>;

/** Validates a study. `label` names it in messages. */
export function parseStudy(document: unknown, label: string = "study"): Study {
  checkFormatVersion(document, 1, label);
  // A floor stands in for a missing limit.
  const floor = criteriaSchema.safeParse(Object(document).criteria).data?.floor;
  const implied = floor && { limitHz: Math.min(...floor.map(({ hz }) => hz)), ...(document as object) };
  const study = validate(studySchema, implied ?? document, label);
  if (!study.criteria) return study;
  const { limitHz } = requirementOf(study.criteria, study, `${label}: criteria`);
  if (limitHz >= study.limitHz) return { ...study, limitHz };
  throw new InputError(
    `${label}: limitHz is ${study.limitHz}, but the floor of the criteria allows ${limitHz} Hz. Remove limitHz, or raise the floor.`,
  );
}

/** Reads and validates a study file, and resolves its paths against the file's folder. */
export async function readStudy(path: string): Promise<Study> {
  const study = parseStudy(await readJsonFile(path), path);
  const locate = (file: string): string => resolve(dirname(path), file);
  return {
    ...study,
    recordings: study.recordings.map(locate),
    ...(study.actions && { actions: locate(study.actions) }),
    ...(typeof study.relays === "string" && { relays: locate(study.relays) }),
  };
}

/** The JSON Schema of a study file, with which editors complete and check it. */
export function studyJsonSchema(): object {
  return { ...z.toJSONSchema(studySchema, { io: "input", target: "draft-7" }), title: "DREFC study" };
}
