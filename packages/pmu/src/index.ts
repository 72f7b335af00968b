export type {
  AnalogChannel,
  ConfigurationFrame,
  DataFormat,
  DigitalWord,
  PhasorChannel,
  Station,
  StationDetails,
} from "./frames/configuration.js";
export type { DataFrame, Measurement, Phasor } from "./frames/data.js";
export { createDecoder, type Decoder } from "./frames/decoder.js";
export { encodeFrame } from "./frames/encode-frame.js";
export type { FrameHead } from "./frames/envelope.js";
export { type CommandFrame, COMMANDS, type Frame, type HeaderFrame } from "./frames/frame.js";
export type { FrameFault } from "./frames/splitter.js";
export { type Doubt, findDoubt } from "./frames/status.js";
export { connectPmu, type PmuConnection } from "./link/connect-pmu.js";
export type { Listener } from "./link/handles.js";
export { type PmuService, servePmu } from "./link/serve-pmu.js";
export type { PmuEvent, PmuNotice } from "./link/session.js";
export { type PmuSource, readPmu } from "./samples/read-pmu.js";
export {
  type ChannelChoice,
  type PmuSample,
  readSamples,
  type VoltageChoice,
} from "./samples/read-samples.js";
export { type Recording, recordPmu } from "./samples/record-pmu.js";
export { type Playback, serveSamples } from "./samples/serve-samples.js";
