import type { Chart } from "../chart/chart.js";
import { renderFigure } from "../chart/figure.js";
import { type Html, markup } from "./html.js";
import type { Block } from "./report.js";
import { renderTable } from "./table.js";

/** The blocks of a section, with neighbouring charts in pairs. `id` keeps its SVG ids apart from other sections'. */
export function renderBlocks(blocks: readonly Block[], id: string): Html[] {
  const parts: Html[] = [];
  for (let index = 0; index < blocks.length; index++) {
    const [block, next] = [blocks[index], blocks.at(index + 1)];
    const figure = (chart: Chart, wide: boolean): Html => renderFigure(chart, wide, `${id}-${index}`);
    if (!isChart(block)) parts.push(markup`${renderText(block)}\n`);
    else if (block.wide || !isChart(next) || next.wide) parts.push(figure(block, true));
    else {
      const left = figure(block, false);
      index++;
      parts.push(markup`<div class="pair">${left}${figure(next, false)}</div>\n`);
    }
  }
  return parts;
}

function isChart(block: Block | undefined): block is Chart {
  return typeof block === "object" && block.type === "chart";
}

function renderText(block: Exclude<Block, Chart>): Html {
  if (typeof block === "string") return markup`<p>${block}</p>`;
  switch (block.type) {
    case "heading":
      return markup`<h3>${block.text}</h3>`;
    case "note":
      return markup`<p class="note">${block.text}</p>`;
    case "list":
      return markup`<ul>${block.items.map((item) => markup`<li>${item}</li>`)}</ul>`;
    case "facts":
      return markup`<dl>${block.facts.map(([label, text]) => markup`<div><dt>${label}</dt><dd>${text}</dd></div>`)}</dl>`;
    case "table":
      return renderTable(block);
  }
}
