import type { ConfigurationFrame } from "./configuration.js";
import type { DataFrame } from "./data.js";
import type { FrameHead } from "./envelope.js";

/** The commands of the standard, by their code. */
export const COMMANDS = {
  stop: 1,
  start: 2,
  sendHeader: 3,
  sendConfiguration1: 4,
  sendConfiguration2: 5,
  sendConfiguration3: 6,
  extended: 8,
} as const;

/** Free text about a stream. */
export interface HeaderFrame extends FrameHead {
  readonly type: "header";
  readonly text: string;
}

/** An order to a PMU. */
interface CommandFrame extends FrameHead {
  readonly type: "command";
  /** One of `COMMANDS`, or a code of the device's own. */
  readonly command: number;
  /** The bytes that follow an extended command. */
  readonly extension?: readonly number[];
}

/** Any frame of IEEE C37.118.2. */
export type Frame = ConfigurationFrame | DataFrame | HeaderFrame | CommandFrame;
