import { styleText } from "node:util";

const REDRAW_MS = 100;

/** A progress bar on standard error. Nothing is drawn unless that is a terminal. */
export interface ProgressBar {
  /** Counts one more scenario as done. */
  tick(failed: boolean): void;
  /** Removes the bar. */
  close(): void;
}

/** Prints a line on standard error, in place of any bar, which is then drawn again below it. */
export function printAboveBar(line: string): void {
  process.stderr.write(`${canDraw() ? clearLine() : ""}${line}\n`);
}

/** Starts a {@link ProgressBar}. The `saved` scenarios are done already, and say nothing of the pace. */
export function startProgressBar(label: string, total: number, saved: number): ProgressBar {
  const startMs = performance.now();
  let [done, failures] = [saved, 0];

  function draw(): void {
    const seconds = (performance.now() - startMs) / 1000;
    const left = done > saved && seconds > 1 ? (seconds * (total - done)) / (done - saved) : undefined;
    const facts =
      `${done}/${total}${failures ? `, ${failures} failed` : ""}` +
      (left === undefined ? "" : `, ${formatDuration(left)} left`);
    const room = lineWidth();
    const width = Math.min(30, room - label.length - facts.length - 2);
    const filled = Math.floor((width * done) / total);
    const line =
      width < 5
        ? `${label} ${facts}`.slice(-room)
        : `${label} ${colour("█".repeat(filled))}${"░".repeat(width - filled)} ${facts}`;
    process.stderr.write(clearLine() + line);
  }

  const timer = canDraw() && total > saved ? setInterval(draw, REDRAW_MS) : undefined;
  return {
    tick(failed) {
      done++;
      if (failed) failures++;
    },
    close() {
      clearInterval(timer);
      if (timer) process.stderr.write(clearLine());
    },
  };
}

function canDraw(): boolean {
  return process.stderr.isTTY && process.env.TERM !== "dumb";
}

function lineWidth(): number {
  return (process.stderr.columns || 80) - 1;
}

/** Under NO_COLOR no escape code at all is written, so spaces do the clearing. */
function clearLine(): string {
  return process.env.NO_COLOR ? `\r${" ".repeat(lineWidth())}\r` : "\r\x1b[2K";
}

function colour(text: string): string {
  return process.env.NO_COLOR ? text : styleText("cyan", text, { stream: process.stderr });
}

/** A rough length of time. */
export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
