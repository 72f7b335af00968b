import { defineConfig } from "vitest/config";

const EXTERNAL = "**/test/**/*.external.test.ts";

// The patterns are relative to the working folder, so one file serves the workspace and each package.
// `--mode external` selects the second suite: tests that need ../shared, Redis, Python or a browser.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "external" ? EXTERNAL : "**/test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...(mode === "external" ? [] : [EXTERNAL])],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
  },
}));
