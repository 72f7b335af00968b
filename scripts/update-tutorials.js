// Rewrites the outputs and pictures of the tutorials, and the README's picture, from the built command.
// Arguments choose some of them: psse, recordings, pmu or readme.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.js";
import { followTutorial, TUTORIALS, TUTORIALS_FOLDER } from "./tutorials.js";
import { ROOT } from "./workspace.js";

const DREFC = join(ROOT, "apps", "cli", "dist", "bin.js");
const README_DESIGN = [
  ...["design", "--grid=three-area", "--control=staged", "--methods=drefc,tunedRelays,none"],
  ...["--calibration-events=200", "--events=200", "--out=."],
];

/**
 * For each tutorial, the page that it leaves in its folder and the element of it to show.
 *
 * @type {Record<string, { page: string, selector: string, prepare?: (folder: string) => Promise<void> }>}
 */
const PICTURES = {
  psse: { page: "study/report.html", selector: ".pair" },
  recordings: { page: "fit.html", selector: "figure" },
  pmu: { page: "event.html", selector: "figure", prepare: chartRecording },
};

/**
 * Draws the frequency in event.csv against the limit of controller.json.
 *
 * @param {string} folder
 */
async function chartRecording(folder) {
  const { renderReport } = await import(pathToFileURL(join(ROOT, "packages/report/dist/index.js")).href);
  const { limitHz } = JSON.parse(readFileSync(join(folder, "controller.json"), "utf8"));
  const [, ...lines] = readFileSync(join(folder, "event.csv"), "utf8").trim().split("\n");
  const rows = lines.map((line) => line.split(",").map(Number));
  const chart = {
    type: "chart",
    title: "The frequency in event.csv",
    x: { label: "Time (s)" },
    y: { label: "Frequency (Hz)" },
    marks: [
      { type: "line", x: rows.map(([time]) => time - rows[0][0]), y: rows.map(([, hz]) => hz), label: "PMU" },
      { type: "rule", y: limitHz, color: "red", label: "Limit" },
    ],
  };
  const report = {
    title: "event.csv",
    verdict: { tone: "neutral", text: "No control acted." },
    sections: [{ heading: "The recording", blocks: [chart] }],
  };
  writeFileSync(join(folder, "event.html"), renderReport(report));
}

/**
 * @param {string} html
 * @param {string} selector The first element that matches is shown.
 * @param {string} path
 */
async function screenshot(html, selector, path) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 800 }, deviceScaleFactor: 1.25 });
    await page.goto(pathToFileURL(html).href);
    await page.addStyleTag({ content: `${selector} { padding: 12px }` });
    await page.locator(selector).first().screenshot({ path });
  } finally {
    await browser.close();
  }
  console.log(`Wrote ${path}`);
}

const names = [...TUTORIALS.map((page) => basename(page, ".md")), "readme"];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = chosen.find((name) => !names.includes(name));
if (unknown) throw new Error(`There is no "${unknown}". Choose from ${names.join(", ")}.`);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "drefc-")));
try {
  writeFileSync(join(scratch, "drefc"), `#!/bin/sh\nexec node "${DREFC}" "$@"\n`, { mode: 0o755 });
  for (const name of chosen) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    if (name === "readme") {
      execFileSync(process.execPath, [DREFC, ...README_DESIGN], { cwd: folder, stdio: "inherit" });
      await screenshot(join(folder, "report.html"), ".pair", join(ROOT, "docs", "staged.png"));
      continue;
    }
    const { printed } = await followTutorial(`${name}.md`, { folder, bin: scratch });
    writeFileSync(join(TUTORIALS_FOLDER, `${name}.md`), printed);
    const { page, selector, prepare } = PICTURES[name];
    await prepare?.(folder);
    await screenshot(join(folder, page), selector, join(TUTORIALS_FOLDER, `${name}.png`));
  }
} finally {
  rmSync(scratch, { recursive: true });
}
