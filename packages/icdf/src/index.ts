export { marginCoverage, mixtureCdf, mixturePdf, mixtureSurvival } from "./mixture-cdf.js";
export { mixtureCvar } from "./mixture-cvar.js";
export { mixtureLogCdf, mixtureLogSurvival } from "./mixture-log-cdf.js";
export { approximateQuantile, mixtureQuantile, mixtureUpperQuantile } from "./mixture-quantile.js";
export { normalCdf, normalLogCdf, normalLogSurvival, normalPdf, normalSurvival } from "./normal-cdf.js";
export { normalQuantile, normalUpperQuantile } from "./normal-quantile.js";
export { normalizeMixture, type ScalarMixture } from "./scalar-mixture.js";
