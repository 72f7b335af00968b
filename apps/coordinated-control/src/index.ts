export { type StagedController, parseStagedController, readController } from "./controller.js";
export { type StagedFit, fitStagedController } from "./fit/fit-controller.js";
export { coordinatedKind, stagedKind } from "./kind.js";
export {
  type ControlAction,
  createLiveController,
  type LiveStagedController,
  type StagedPlan,
} from "./live/live-controller.js";
