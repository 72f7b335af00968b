import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PYTHONS = process.env.PYTHON ? [process.env.PYTHON] : ["/usr/bin/python3", "python3"];
const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };

/**
 * Runs `bench/python/<script>` on one thread, with JSON on its standard input and output.
 * Gives undefined, and says what to install, when no Python has the script's modules.
 */
export function runPythonPeer<Result>(script: string, input: unknown): Result | undefined {
  const path = fileURLToPath(new URL(`../python/${script}`, import.meta.url));
  for (const python of PYTHONS) {
    const run = spawnSync(python, [path], {
      input: JSON.stringify(input),
      encoding: "utf8",
      env: { ...process.env, ...ONE_THREAD },
      maxBuffer: 2 ** 28,
    });
    if (run.status === 0) return JSON.parse(run.stdout) as Result;
    if (run.stderr && !run.stderr.includes("ModuleNotFoundError"))
      throw new Error(`${script}: ${run.stderr}`);
  }
  console.error(
    `The peer in ${script} is missing. On Debian: apt-get install python3-sklearn python3-pot python3-scipy`,
  );
  return undefined;
}
