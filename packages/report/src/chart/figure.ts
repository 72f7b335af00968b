import { type Html, markup } from "../page/html.js";
import type { Chart } from "./chart.js";
import { checkChart } from "./check-chart.js";
import { renderLegend } from "./legend.js";
import { drawPlot } from "./plot.js";

const NARROW = { width: 400, height: 280 };
const BROAD = { width: 830, height: 300 };

/**
 * A chart with its title, legend and caption. A wide one is drawn a second time for phones, where its
 * lettering would shrink to half. The style sheet shows one of the two.
 */
export function renderFigure(chart: Chart, wide: boolean, id: string): Html {
  checkChart(chart);
  const narrow = markup`<div class="narrow">${drawPlot(chart, NARROW, `${id}-narrow`)}</div>`;
  const broad = wide && markup`<div class="broad">${drawPlot(chart, BROAD, `${id}-broad`)}</div>`;
  return markup`<figure><div class="title">${chart.title}</div>
${renderLegend(chart.marks)}
<div role="img" aria-label="${chart.title}">${broad}${narrow}</div>
${chart.caption && markup`<figcaption>${chart.caption}</figcaption>`}</figure>
`;
}
