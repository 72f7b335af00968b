import { fall, scratchWriter, times, toText } from "../../recordings/test/scratch.js";
import { readStudy } from "../src/index.js";

export { toText };
export const write = scratchWriter();

export const STUDY = {
  formatVersion: 1,
  nominalHz: 50,
  limitHz: 49,
  recordings: ["long.csv"],
  columns: { event: "event", frequency: "f", voltages: ["v"] },
  eventAtSeconds: 1,
  resources: [{ name: "city", maxMw: 200 }],
};

/** The rows of a fall at 1 s, as time, frequency, voltage and each input, which acts from 2 s. */
export const rowsOf = (inputsMw, end = 3) =>
  times(10, end).map((time) => [
    time,
    fall(time),
    1.04 - time / 100,
    ...inputsMw.map((mw) => (time >= 2 ? mw : 0)),
  ]);

/** Writes a long file from rows by event. */
export function writeLong(events, header = ["t", "f", "v", "city"], name = "long.csv") {
  const rows = Object.entries(events).flatMap(([id, list]) => list.map((row) => [id, ...row]));
  return write(name, toText([["event", ...header], ...rows]));
}

export const studyWith = (fields) => readStudy(write("study.json", JSON.stringify({ ...STUDY, ...fields })));
