import type { Block, Report, Section, Verdict } from "@drefc/report";
import { conditioningSection } from "./conditioning/section.js";
import { costSection } from "./cost/section.js";
import { densitySection } from "./density/section.js";
import type { PaperAgreement, Finding } from "./finding.js";
import { rounded } from "./format.js";
import { PAPER } from "./paper.js";
import { correlationSection, flipSection } from "./quantiles/section.js";
import { gridRegulationSection, linearRegulationSection } from "./regulation/section.js";
import type { Reproduction } from "./reproduce.js";
import { AGREEMENT_WORDS } from "./section.js";
import { gridSheddingSection, linearSheddingSection } from "./shedding/section.js";
import { timingSection } from "./timing/section.js";

/** A reproduction as a report, for `renderReport` of `@drefc/report`. */
export function reproductionReport(reproduction: Reproduction): Report {
  const { density, conditioning, quantiles, shedding, regulation, timing, cost } = reproduction.figures;
  return {
    title: "The paper's experiments, run again",
    subtitle: `Cao and Shen, arXiv 2411.04467, section IV · ${reproduction.plant} · seed ${reproduction.seed}`,
    verdict: verdictOf(reproduction),
    sections: [
      overview(reproduction),
      densitySection(density),
      conditioningSection(conditioning),
      correlationSection(quantiles),
      flipSection(quantiles),
      linearSheddingSection(shedding),
      gridSheddingSection(shedding),
      ...(regulation ? [linearRegulationSection(regulation), gridRegulationSection(regulation)] : []),
      timingSection(timing),
      costSection(cost),
    ],
  };
}

function verdictOf({ findings, trainingEvents, scenarios }: Reproduction): Verdict {
  const having = (wanted: PaperAgreement): Finding[] =>
    findings.filter(({ agreement }) => agreement === wanted);
  const counts = Object.entries(AGREEMENT_WORDS)
    .map(([agreement, words]) => ({
      words: words.replace("We ", ""),
      count: having(agreement as PaperAgreement).length,
    }))
    .filter(({ count }) => count > 0)
    .map(({ words, count }) => `${words} on ${count}`);
  const small = `This was a quick run, with ${trainingEvents} training events and ${scenarios} scenarios. Do not quote its figures.`;
  return {
    tone: having("agrees").length === findings.length ? "good" : "caution",
    text: `Of ${findings.length} results, we ${new Intl.ListFormat("en").format(counts)}.`,
    details: [
      ...(scenarios < PAPER.scenarios ? [small] : []),
      ...having("disagrees").map(({ experiment, conclusion }) => `${experiment}. ${conclusion}`),
    ],
  };
}

function overview({
  findings,
  plant,
  nominalHz,
  trainingEvents,
  scenarios,
  trajectorySeconds,
  warnings,
  figures,
}: Reproduction): Section {
  const { limitHz } = figures.shedding;
  const warningBlocks: Block[] = [
    { type: "heading", text: "Warnings" },
    { type: "list", items: warnings },
  ];
  return {
    heading: "Side by side",
    blocks: [
      {
        type: "table",
        caption:
          "“In part” means that the paper's claim holds here, but not its figure. Each section ends with its rule.",
        columns: ["Experiment", "The paper", "Ours", "Verdict"].map((heading) => ({
          heading,
          align: "left",
        })),
        rows: findings.map(({ experiment, paper, ours, agreement }) => ({
          cells: [experiment, paper, ours, AGREEMENT_WORDS[agreement]],
          emphasis: agreement === "disagrees",
        })),
      },
      {
        type: "facts",
        facts: [
          ["Plant", plant],
          [
            "Limit",
            `${limitHz} Hz, or ${rounded(limitHz / nominalHz - 1)} pu. The paper's is ${rounded(PAPER.limitPu)} pu.`,
          ],
          [
            "Training",
            `${trainingEvents} events for each controller. Those for shedding last ${trajectorySeconds} s, and the others as long as the plant's scenarios.`,
          ],
          [
            "Checks",
            `${scenarios} other scenarios on the plant, and ${PAPER.scenarios} drawn errors on the linear model.`,
          ],
        ],
      },
      "The paper's simulator, trajectories and trained model are not ours, so a figure that differs may be due to the system as well as to the method.",
      ...(warnings.length > 0 ? warningBlocks : []),
    ],
  };
}
