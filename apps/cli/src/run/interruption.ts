const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Turns Ctrl-C or SIGTERM into an abort whose reason is the signal's name, while it listens. A second one kills at once. */
export function watchSignals(): { readonly signal: AbortSignal; listen(on: boolean): void } {
  const controller = new AbortController();
  function listen(on: boolean): void {
    for (const name of SIGNALS) process.off(name, interrupt);
    if (on) for (const name of SIGNALS) process.on(name, interrupt);
  }
  function interrupt(name: NodeJS.Signals): void {
    listen(false);
    controller.abort(name);
  }
  return { signal: controller.signal, listen };
}
