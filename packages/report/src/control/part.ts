import type { Block, Section } from "../page/report.js";
import type { Finding } from "./verdict.js";

/** One controller's share of a report. */
export interface Part {
  /** Its name at the start of a heading. */
  readonly name: string;
  readonly finding: Finding;
  /** The table of methods with its notes. Empty without a trial. */
  readonly comparison: readonly Block[];
  /** Their headings start in lower case. One without blocks is left out. */
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
}
