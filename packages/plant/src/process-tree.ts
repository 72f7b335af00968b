import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";

/**
 * Runs the command, $1, beside a watcher of pipe 3. The pipe closes however this program ends, SIGKILL
 * included, and the watcher then ends its process group: no signal handler could promise that.
 */
const WATCHED = `(trap '' TERM; read -r _ <&3; kill -TERM 0; sleep 1; kill -KILL 0) >/dev/null 2>&1 &
exec /bin/sh -c "$1" 3<&-`;

const WINDOWS = process.platform === "win32";

/** Starts a shell command in a process group of its own, which a Ctrl-C at the terminal does not reach. */
export function spawnTree(command: string): ChildProcessWithoutNullStreams {
  // Python holds back what it writes to a pipe, which would look like a hang.
  const env = { PYTHONUNBUFFERED: "1", ...process.env };
  if (WINDOWS) return spawn(command, { env, shell: true, windowsHide: true });
  return spawn("/bin/sh", ["-c", WATCHED, "sh", command], {
    env,
    detached: true,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
  });
}

/** Kills a process from {@link spawnTree}, and whatever it has started. */
export function killTree({ pid, exitCode }: ChildProcessWithoutNullStreams): void {
  if (pid === undefined) return;
  if (WINDOWS) {
    if (exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // The group has ended by itself.
  }
}
