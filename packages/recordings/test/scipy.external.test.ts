import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { inspectRecording, readTable } from "../src/index.js";
import { fall, scratchWriter, times } from "./scratch.js";

// Debian's Python is the one that has Debian's SciPy.
const PYTHON = "/usr/bin/python3";
const folder = dirname(scratchWriter()("here"));
const WRITE = `
import numpy as np
from scipy.io import savemat

t = np.arange(31) / 10
f = 50 - 0.5 * np.maximum(0, t - 1)
v = 1.02 - t / 100
signals = np.array([(v[:, None], "voltage"), (f[:, None], "frequency")], dtype=[("values", "O"), ("label", "O")])
cells = np.empty(2, dtype=object)
cells[:] = [{"t": t, "f": f}, "a note"]
result = {
    "Aclass": np.array(["Atrajectory", "1.1", "", "binNormal"]),
    "name": np.array(["Time", "H", "bus.v", "sensor.y"]),
    "description": np.array(["Time in [s]", "Inertia [s]", "Voltage [pu]", "Output [Hz]"]),
    "dataInfo": np.array([[0, 1, 0, -1], [1, 2, 0, 0], [2, 2, 0, -1], [2, -3, 0, -1]], dtype=np.int32),
    "data_1": np.array([[0.0, 5], [3, 5]]),
    "data_2": np.c_[t, v, -f].astype(np.float32),
}
flat = {
    "rows": {"t": t, "f": f, "note": "A trip", "fs": 10.0},
    "columns": {"time": t[:, None], "freq": f[:, None].astype(np.float32)},
    "to-file": {"ans": np.array([t, v, f])},
    "integers": {"t": t, "f_mHz": np.round(1000 * f).astype(np.int32)},
    "modelica": result,
}
nested = {
    "scope": {"out": {"time": t[:, None], "signals": signals, "blockName": "m/Scope"}},
    "deep": {"a": {"b": {"t": t, "f": f, "empty": np.zeros((0, 0)), "on": t > 1, "ort": "Süd"}}},
    "cell": {"runs": cells},
    "third-dimension": {"tout": t[:, None], "f": f.reshape(1, 1, -1)},
    "headers": {"data": np.c_[v, t, f], "colheaders": np.array(["v", "time", "f"], dtype=object)},
    "int64": {"time_ms": np.arange(31, dtype=np.int64) * 100, "f": f},
}
for name, variables in flat.items():
    savemat(f"fall-{name}-4.mat", variables, format="4")
for name, variables in {**flat, **nested}.items():
    savemat(f"fall-{name}-5.mat", variables)
    savemat(f"fall-{name}-7.mat", variables, do_compression=True)
savemat("complex.mat", {"t": t, "f": f, "phasor": v + 1j})
`;
execFileSync(PYTHON, ["-c", WRITE], { cwd: folder });
const falls = readdirSync(folder).filter((name) => name.startsWith("fall-"));

it("SciPy writes 27 forms of one fall", () => expect(falls).toHaveLength(27));

it.each(falls)("%s has the planted fall", async (name) => {
  expect(await inspectRecording(join(folder, name))).toMatchObject({
    rows: 31,
    nadirHz: expect.closeTo(49, 5),
    nadirSeconds: 3,
    disturbance: { onsetSeconds: expect.closeTo(1, 5) },
  });
});

it("a complex array is named and left out, and the others keep every digit", async () => {
  const { columns, warnings } = await readTable(join(folder, "complex.mat"));
  expect(columns.map(({ values }) => values)).toEqual([
    times(10, 3),
    times(10, 3).map((time) => expect.closeTo(fall(time), 12)),
  ]);
  expect(warnings).toEqual([expect.stringMatching(/"phasor".*"complex"/)]);
});
