export { type Controller, parseController, readController } from "./controller.js";
export { type ControllerFit, fitController } from "./fit/fit-controller.js";
export { coordinatedKind, stagedKind } from "./kind.js";
export {
  type ControlAction,
  createLiveController,
  type LiveController,
  type Plan,
} from "./live/live-controller.js";
