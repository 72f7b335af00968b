import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** Starts the system's Chromium. Its absence fails the test that needs it. */
export function launchChromium() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((place) => join(place, "chromium"))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error("These tests need chromium on the PATH.");
  return chromium.launch({ executablePath });
}
