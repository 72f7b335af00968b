import fc from "fast-check";

export const HEAD = { id: 7, second: 1_700_000_000, fraction: 0, timeQuality: 0 };
export const FLOATS = { polar: true, floatPhasors: true, floatAnalogs: true, floatFrequency: true };
export const FORMATS = Array.from({ length: 16 }, (_, bits) => ({
  polar: !!(bits & 1),
  floatPhasors: !!(bits & 2),
  floatAnalogs: !!(bits & 4),
  floatFrequency: !!(bits & 8),
}));

export const station = (name, voltages, more = {}) => ({
  name,
  id: name.charCodeAt(0),
  nominalHz: 50,
  format: FLOATS,
  phasors: voltages.map((each) => ({ name: each, kind: "voltage", scale: 1 })),
  analogs: [],
  digitals: [],
  changeCount: 0,
  ...more,
});

export const configurationOf = (stations, more = {}) => ({
  type: "configuration",
  ...HEAD,
  level: 2,
  timeBase: 1_000_000,
  dataRate: 10,
  stations,
  ...more,
});

export const measurement = (frequencyHz, volts, status = 0) => ({
  status,
  frequencyHz,
  rateHzPerSecond: 0,
  phasors: volts.map((magnitude) => ({ magnitude, angleRadians: 0 })),
  analogs: [],
  digitals: [],
});

/** The frame of a step, at ten a second. */
export const dataAt = (step, ...measurements) => ({
  type: "data",
  ...HEAD,
  second: HEAD.second + Math.floor(step / 10),
  fraction: (step % 10) * 100_000,
  measurements,
});

/** A station with a channel of each kind, and values that every format holds exactly, but for their rounding. */
export const fullStation = (format, name = "North") =>
  station(name, [], {
    format,
    phasors: [
      { name: "V1", kind: "voltage", scale: format.floatPhasors ? 1 : 8 },
      { name: "I1", kind: "current", scale: format.floatPhasors ? 1 : 0.25 },
    ],
    analogs: [{ name: "MW", scale: 1 }],
    digitals: [{ names: Array.from({ length: 16 }, (_, bit) => `Breaker ${bit}`), normal: 1, valid: 0xffff }],
  });

export const FULL_MEASUREMENT = {
  status: 0x0800,
  frequencyHz: 49.875,
  rateHzPerSecond: -0.25,
  phasors: [
    { magnitude: 132_000, angleRadians: 0.5 },
    { magnitude: 750, angleRadians: -2.25 },
  ],
  analogs: [-412],
  digitals: [0x8001],
};

/** Cuts bytes at the given places. */
export function cut(bytes, places) {
  const ends = [...places.map((place) => place % (bytes.length + 1)), bytes.length].sort((a, b) => a - b);
  return ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
}

export const cuts = fc.array(fc.nat(), { maxLength: 12 });

/** The checksum bit by bit, as a check on the table. */
export function slowChecksum(bytes) {
  let register = 0xffff;
  for (const byte of bytes) {
    for (let bit = 7; bit >= 0; bit--) {
      const feedback = ((register >> 15) ^ (byte >> bit)) & 1;
      register = ((register << 1) & 0xffff) ^ (feedback ? 0x1021 : 0);
    }
  }
  return register;
}

/** A frame of any type around any body, with the right size and checksum. */
export function seal(type, body) {
  const bytes = Buffer.concat([
    Buffer.from([0xaa, (type << 4) | 1, 0, 0, 0, HEAD.id]),
    Buffer.alloc(8),
    Buffer.from(body),
    Buffer.alloc(2),
  ]);
  bytes.writeUInt16BE(bytes.length, 2);
  bytes.writeUInt16BE(slowChecksum(bytes.subarray(0, -2)), bytes.length - 2);
  return bytes;
}

export async function collect(items, until = () => false) {
  const all = [];
  for await (const item of items) {
    all.push(item);
    if (until(all)) break;
  }
  return all;
}

export const ofType = (items, type) => items.filter((item) => item.type === type);
