import { printAboveBar } from "./progress-bar.js";

const MOST_WARNINGS = 5;

/** Prints the first few warnings of one kind, so that a plant that always fails cannot flood the terminal. */
export function createWarner(kind: string): (message: string) => void {
  let count = 0;
  return (message) => {
    if (++count <= MOST_WARNINGS) printAboveBar(`warning: ${message}`);
    else if (count === MOST_WARNINGS + 1) printAboveBar(`warning: Further ${kind} are not shown.`);
  };
}
