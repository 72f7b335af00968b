import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { formatMs, type Row } from "../row.js";

const BIN = fileURLToPath(import.meta.resolve("@drefc/cli/dist/bin.js"));
const ROUNDS = 41;
const MOST_TIMES_BARE_NODE = 3;

/** The command from start to exit, against a Node that does nothing. They take turns, and so share any noise. */
export function run(): Row[] {
  const rounds = Array.from({ length: ROUNDS }, () => ({
    bare: runMs("--eval", ""),
    "--version": runMs(BIN, "--version"),
    "--help": runMs(BIN, "--help"),
  }));
  const medianMs = (key: keyof (typeof rounds)[number]): number =>
    rounds.map((round) => round[key]).sort((a, b) => a - b)[(ROUNDS - 1) / 2];
  return (["--version", "--help"] as const).map((option) => {
    const ratio = medianMs(option) / medianMs("bare");
    return {
      work: `Start-up: drefc ${option}`,
      ours: formatMs(medianMs(option)),
      peer: `bare Node ${formatMs(medianMs("bare"))}`,
      result: `${ratio.toFixed(2)}× as long`,
      target: `≤ ${MOST_TIMES_BARE_NODE}×`,
      met: ratio <= MOST_TIMES_BARE_NODE,
    };
  });
}

function runMs(...args: string[]): number {
  const startMs = performance.now();
  execFileSync(process.execPath, args);
  return performance.now() - startMs;
}
