import { withSession } from "@drefc/runner";
import { afterEach, describe, expect, it, vi } from "vitest";
import { createBudget } from "../src/budget.js";
import { square } from "./tasks.js";

const scenarios = Array.from({ length: 40 }, (_, seed) => ({ seed }));
const plant = { description: { name: "own" } };

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe("a session", () => {
  it.each([{ threads: 2 }, { plant }])(
    "gives each scenario's result in order with %j, and leaves its host alone",
    async (options) => {
      const spies = [
        vi.spyOn(process.stderr, "write"),
        vi.spyOn(process.stdout, "write"),
        vi.spyOn(process, "on"),
      ];
      const { values } = await withSession(options, (session) =>
        session.run(square, { offset: 1 }, scenarios),
      );
      expect(values.map(({ value }) => value)).toEqual(scenarios.map(({ seed }) => seed ** 2 + 1));
      expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
    },
  );

  it("stops at an abort, with its reason", async () => {
    const stop = new AbortController();
    let results = 0;
    const onEvent = ({ type }) => type === "result" && ++results === 3 && stop.abort(new Error("Enough."));
    const run = withSession({ plant, signal: stop.signal, onEvent }, (session) =>
      session.run(square, { offset: 0 }, scenarios),
    );
    await expect(run).rejects.toThrow("Enough.");
    expect(results).toBe(3);
  });

  it("says so when a task's module does not export it", async () => {
    const run = withSession({ threads: 1 }, (session) =>
      session.run({ ...square, name: "cube" }, {}, scenarios),
    );
    await expect(run).rejects.toThrow(/tasks.js does not export the task "cube"/);
  });

  it.each([
    [{ thread: 2 }, /Did you mean "threads"/],
    [{ threads: 0 }, /threads/],
    [{ resume: true }, /resume needs a progressDir/],
    [{ grid: "grid.json", plant: "simulator" }, /not both/],
  ])("refuses %j", (options, message) =>
    expect(withSession(options, async () => 0)).rejects.toThrow(message),
  );
});

describe("the estimate of the time", () => {
  /** What a budget says of planned work. `task` runs scenarios, two at a time. */
  async function eventsOf(runs, work) {
    vi.useFakeTimers();
    const events = [];
    const budget = createBudget((event) => events.push(event));
    function task(scenarios, runsEach, secondsEach) {
      const count = budget.begin({ runsEach, total: scenarios, saved: 0, width: 2 });
      for (let done = 0; done < scenarios; done += 2) {
        vi.advanceTimersByTime(1000 * secondsEach);
        count();
        count();
      }
    }
    await budget.plan(runs, async () => work(task, budget));
    return events;
  }

  it("comes once every thread has answered, covers later tasks, and comes again only if it was far off", async () => {
    const events = await eventsOf(400, async (task, budget) => {
      task(100, 1, 4);
      // Half of this part's runs turn out not to be needed.
      await budget.plan(100, async () => task(10, 5, 20));
      task(200, 1, 40);
    });
    expect(events).toEqual([
      { type: "plan", runs: 400 },
      { type: "estimate", seconds: 398 * 2 },
      { type: "estimate", seconds: 198 * 20 },
    ]);
  });

  it("does not take a few slow runs for the pace of all that follow", async () => {
    const events = await eventsOf(10_000, (task) => {
      task(1000, 1, 0.04);
      task(10, 1, 1);
      task(8990, 1, 0.04);
    });
    expect(events.slice(1)).toEqual([{ type: "estimate", seconds: expect.closeTo(200, -1) }]);
  });
});
