import { defineConfig } from "vitest/config";

const EXTERNAL = "**/test/**/*.external.test.ts";

// The patterns are relative to the working folder, so one file serves the workspace and each package.
// `--mode external` selects the second suite: tests that are slow, or need ../shared, Redis, Python or a browser.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "external" ? EXTERNAL : "**/test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...(mode === "external" ? [] : [EXTERNAL])],
    // These only catch a hang. No test is timed.
    testTimeout: mode === "external" ? 600_000 : 120_000,
    hookTimeout: 600_000,
    maxWorkers: "100%",
    // Each worker loads the packages once, for all its files. So a test puts back any global that it changes.
    isolate: false,
    unstubEnvs: true,
    // Node itself loads the siblings' builds, which is quicker to load and to run than what vitest makes of them.
    server: { deps: { external: [/\/dist\/.*\.js$/] } },
  },
}));
