export type { Axis, Chart, Mark } from "./chart/chart.js";
export type { Color } from "./chart/palette.js";
export type { DcResults } from "./dc/dc-results.js";
export { renderReport } from "./page/render-report.js";
export type { Block, Report, Section, Table, Verdict } from "./page/report.js";
export { controlReport, type ControlResults } from "./control/control-report.js";
export type { ShedResults } from "./shed/shed-results.js";
