import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** Starts the system's Chromium. It throws if there is none. */
export function launchChromium() {
  const executablePath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((place) => join(place, "chromium"))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error("This needs chromium on the PATH.");
  return chromium.launch({ executablePath });
}
