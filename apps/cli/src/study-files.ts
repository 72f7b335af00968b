import { listRecordings } from "@drefc/recordings";
import type { Study } from "@drefc/study";

/** The files that a fit reads: the study, its table of actions, and each recording of its folders and globs. */
export async function filesOfStudy(studyPath: string, { recordings, actions }: Study): Promise<string[]> {
  const tables = actions === undefined ? [] : [actions];
  return [studyPath, ...tables, ...(await listRecordings(recordings, tables))];
}
