import type { DetectorOptions } from "./detection.js";
import { createDetector } from "./detector.js";

/** Where an event lies in a series. */
export interface DetectedEvent {
  /** The last sample before the fall shows. */
  readonly onsetIndex: number;
  /** The sample at which the detector knew. Nothing later was read to find the onset. */
  readonly detectedIndex: number;
}

/**
 * Every event in a uniform series, exactly as a live detector would have found them.
 *
 * @example
 * detectEvents([50, 50, 50, 49.95, 49.9, 49.85], { nominalHz: 50, stepSeconds: 0.1 });
 * // [{ onsetIndex: 2, detectedIndex: 4 }]
 */
export function detectEvents(frequencyHz: ArrayLike<number>, options: DetectorOptions): DetectedEvent[] {
  const detector = createDetector(options);
  const events: DetectedEvent[] = [];
  for (let index = 0; index < frequencyHz.length; index++) {
    const event = detector.push(frequencyHz[index]);
    if (event && event.number > events.length) {
      events.push({ onsetIndex: index - event.stepsSinceOnset, detectedIndex: index });
    }
  }
  return events;
}
