import { renderBlocks } from "./blocks.js";
import { Html, markup } from "./html.js";
import type { Report, Section, Verdict } from "./report.js";
import { STYLE } from "./style.js";

/** A sign for each tone, so that colour alone carries no meaning. */
const SIGNS = { good: "✓", caution: "!", bad: "✕", neutral: "i" };

const FEWEST_SECTIONS_FOR_CONTENTS = 7;

/**
 * A report as one HTML file, with its charts as inline SVG. It holds no script and makes no request,
 * and the same report always gives the same text.
 *
 * @throws InputError If a chart holds a number that cannot be drawn, or a table a row of the wrong length.
 */
export function renderReport({ title, subtitle, verdict, sections }: Report): string {
  const [first, ...others] = sections.map(renderSection);
  const links = sections.map(
    ({ heading }, index) => markup`<li><a href="#section-${index + 1}">${heading}</a></li>`,
  );
  const contents =
    sections.length >= FEWEST_SECTIONS_FOR_CONTENTS &&
    markup`<nav aria-label="Contents"><ul>${links.slice(1)}</ul></nav>\n`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<main>
<header><h1>${title}</h1>${subtitle && markup`<p>${subtitle}</p>`}</header>
${renderVerdict(verdict)}
${first}${contents}${others}</main>
</body>
</html>
`.markup;
}

function renderSection({ heading, verdict, blocks }: Section, index: number): Html {
  const id = `section-${index + 1}`;
  return markup`<section id="${id}">
<h2>${heading}</h2>
${verdict && renderVerdict(verdict)}${renderBlocks(blocks, id)}</section>
`;
}

function renderVerdict({ tone, text, details = [] }: Verdict): Html {
  return markup`<div class="verdict ${tone}"><span class="sign" aria-hidden="true">${SIGNS[tone]}</span>
<div><p class="finding">${text}</p>${details.map((detail) => markup`<p>${detail}</p>`)}</div></div>`;
}
