import { readFileSync } from "node:fs";
import { parseController } from "../src/index.js";

/** A controller for the swing plant, saved in format 1. Users hold such files: never regenerate or edit it. */
export const saved = JSON.parse(
  readFileSync(new URL("fixtures/controller-v1.json", import.meta.url), "utf8"),
);

export const controller = parseController(saved);
