export { recordTraining } from "./record-training.js";
