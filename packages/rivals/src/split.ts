type Device = Readonly<Record<"maxMw" | "cost", number>>;

/** The MW that these devices have together. */
export function capacityMw(devices: readonly Device[]): number {
  return devices.reduce((sum, { maxMw }) => sum + maxMw, 0);
}

/** The cheapest amounts with this total: equal marginal costs, up to each device's size. */
export function split(devices: readonly Device[], totalMw: number): number[] {
  const amountsMw = devices.map(() => 0);
  const fullFirst = [...devices.entries()].sort(([, a], [, b]) => a.maxMw * a.cost - b.maxMw * b.cost);
  let restMw = totalMw;
  fullFirst.forEach(([index, { maxMw, cost }], rank) => {
    const ease = fullFirst.slice(rank).reduce((sum, [, device]) => sum + 1 / device.cost, 0);
    amountsMw[index] = Math.max(0, Math.min(maxMw, restMw / cost / ease));
    restMw -= amountsMw[index];
  });
  return amountsMw;
}
