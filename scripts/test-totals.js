// Prints the totals of vitest's JSON results, whose paths are the arguments.
import { existsSync, readFileSync } from "node:fs";

/** @typedef {{ status: string, assertionResults: { status: string }[] }} TestFile */

const paths = process.argv.slice(2);
const written = paths.filter((path) => existsSync(path));
/** @type {TestFile[]} */
const files = written.flatMap((path) => JSON.parse(readFileSync(path, "utf8")).testResults);
const tests = files.flatMap((file) => file.assertionResults);
const passed = tests.filter(({ status }) => status === "passed").length;
const failed = tests.filter(({ status }) => status === "failed").length;
const skipped = tests.length - passed - failed;

// A file that fails outside its tests counts as one failure, and so does a suite that left no result.
const brokenFiles = files.filter(
  (file) => file.status === "failed" && !file.assertionResults.some(({ status }) => status === "failed"),
);
const failures = failed + brokenFiles.length + paths.length - written.length;
console.log(`${passed} passed, ${failures} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
