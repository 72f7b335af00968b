export { type DetectedEvent, detectEvents } from "./detect-events.js";
export { type Detection, detectionSchema, type DetectorOptions } from "./detection.js";
export { type ActiveEvent, createDetector, type Detector } from "./detector.js";
export { createMonitor, type Monitor, type MonitorOptions, type Tick } from "./monitor.js";
export type { Notice } from "./notice.js";
export type { Sample, SampleColumns } from "./read-sample.js";
export { createGridSampler, type Grid, type GridSampler, ON_GRID_STEPS } from "./grid-sampler.js";
