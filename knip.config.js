import { readManifest, ROOT } from "./scripts/workspace.js";

// A pattern that ends in ! is shipped code. `knip --production` follows only those, and so finds
// what nothing but a test uses.
const SOURCES = ["src/**/*.ts!", "test/**/*.ts"];
const TESTS = "test/**/*.test.ts";

export default {
  // It comes from Debian.
  ignoreBinaries: ["redis-server"],
  workspaces: {
    ".": {
      entry: ["scripts/test-totals.js"],
      project: ["scripts/*.js", "test/*.ts"],
      ignoreDependencies: [
        // The bundle needs these. scripts/root-dependencies.js checks them against the packages.
        ...Object.keys(readManifest(ROOT).dependencies ?? {}),
      ],
    },
    "{packages,apps}/*": { entry: [TESTS], project: SOURCES },
    "packages/runner": { entry: ["src/thread-entry.ts!", TESTS], project: SOURCES },
    bench: { entry: ["src/main.ts!", "src/suites/*.ts!"], project: ["src/**/*.ts!"] },
  },
};
