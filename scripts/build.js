// Builds the workspace with turbo, which gets the arguments: `npm run build -- --filter=@drefc/gmm`.
// In a package's folder it builds only that package and what it needs.
// A script, because no way to set a variable in package.json works in every shell.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

// Under `turbo run test` the build has been done already.
if (process.env.TURBO_HASH) process.exit();

const turbo = fileURLToPath(import.meta.resolve("turbo/bin/turbo"));
const { status } = spawnSync(
  process.execPath,
  [turbo, "run", "build", "--output-logs=errors-only", ...process.argv.slice(2)],
  {
    // Standard output is left to the command that follows, as in `npm run -s demo -- --json`.
    stdio: ["ignore", process.stderr, process.stderr],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_TELEMETRY_MESSAGE_DISABLED: "1" },
  },
);
process.exitCode = status ?? 1;
