import { InputError } from "@drefc/files";
import { dcPart } from "../dc/dc-part.js";
import type { DcResults } from "../dc/dc-results.js";
import type { Block, Report, Section } from "../page/report.js";
import { shedPart } from "../shed/shed-part.js";
import type { ShedResults } from "../shed/shed-results.js";
import { formatCount } from "./format.js";
import type { Part } from "./part.js";
import { combineFindings } from "./verdict.js";

/** What is known of one controller or several. */
export interface ControlResults {
  readonly title: string;
  readonly subtitle?: string;
  /** They come before `shed` and `dc`. */
  readonly parts?: readonly Part[];
  readonly shed?: ShedResults;
  readonly dc?: DcResults;
}

const LIMITS = [
  "The confidence is a probability over events like those that the controller was trained and checked on. " +
    "It is no guarantee for any one event, and none for another grid, another kind of fault or faulty measurements.",
  "A simulator’s results are as good as its model of the real system.",
  "DREFC is a study and decision-support tool, not a certified protection relay.",
];

/**
 * The report on one controller or several, for `renderReport`. Its verdict follows from the figures: it is good only
 * if every controller has a trial whose lower bound reaches the confidence.
 */
export function controlReport({ title, subtitle, shed, dc, parts: given = [] }: ControlResults): Report {
  const parts = [...given, shed && shedPart(shed), dc && dcPart(dc)].filter((part) => part !== undefined);
  if (parts.length === 0) throw new InputError("There is nothing to report. Give `parts`, `shed` or `dc`.");
  const several = parts.length > 1;
  const named = ({ name }: Part, text: string): string =>
    several ? `${name}: ${text}` : `${text[0].toUpperCase()}${text.slice(1)}`;

  const comparisons = parts.flatMap(({ name, comparison }): readonly Block[] =>
    several && comparison.length > 0 ? [{ type: "heading", text: name }, ...comparison] : comparison,
  );
  const warnings = parts.flatMap(({ name, warnings }) =>
    warnings.map((text) => (several ? `${name}: ${text}` : text)),
  );
  const sections: Section[] = [
    { heading: "Methods compared", blocks: comparisons },
    { heading: "Warnings", blocks: warnings.length > 0 ? [{ type: "list", items: warnings }] : [] },
    ...parts.flatMap((part) =>
      part.sections.map((section) => ({ ...section, heading: named(part, section.heading) })),
    ),
    { heading: "What this does not promise", blocks: [{ type: "list", items: LIMITS }] },
  ];
  const { tone, text, details = [] } = combineFindings(parts.map(({ finding }) => finding));
  const pointer = warnings.length > 0 ? [`Read the ${formatCount(warnings.length, "warning")} below.`] : [];
  return {
    title,
    subtitle,
    verdict: { tone, text, details: [...details, ...pointer] },
    sections: sections.filter(({ blocks }) => blocks.length > 0),
  };
}
