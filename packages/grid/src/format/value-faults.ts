import { listSheddable } from "./sheddable.js";
import type { Grid } from "./grid-schema.js";
import { deviceOf, type GridEvent, listEvents } from "./scenario-schema.js";

/** The values of a grid that contradict one another. */
export function* valueFaults(grid: Grid): Generator<string> {
  const { nominalHz, limitHz, durationSeconds, scenarios } = grid;
  if (limitHz >= nominalHz || limitHz < nominalHz / 2) {
    yield `limitHz: ${limitHz} is not a little below nominalHz, ${nominalHz}. Give the lowest frequency allowed, in hertz.`;
  }
  if (scenarios.eventSeconds + grid.stepSeconds > durationSeconds) {
    yield `scenarios.eventSeconds: no sample follows ${scenarios.eventSeconds} s within durationSeconds, ${durationSeconds}. Lengthen the scenario.`;
  }
  if ((grid.breakerDelaySeconds ?? 0) >= durationSeconds) {
    yield `breakerDelaySeconds: ${grid.breakerDelaySeconds} outlasts durationSeconds, ${durationSeconds}. Give it in seconds.`;
  }
  yield* nameFaults(grid);
  yield* machineFaults(grid);
  yield* sheddingFaults(grid);
  yield* deviceFaults(grid);
  yield* eventFaults(grid);
  yield* secondEventFaults(grid);
  yield* frequencyFaults(grid);
}

/** The names of the measured voltages: such as `v_bus5_pu`, or `v_north_pu` for a bus with a name. */
export function voltageNames({ network, measurements }: Grid): string[] {
  return measurements.voltageBuses.map(
    (bus) => `v_${network.buses.find(({ id }) => id === bus)?.name ?? `bus${bus}`}_pu`,
  );
}

function* nameFaults(grid: Grid): Generator<string> {
  const taken = new Set<string>();
  for (const list of ["machines", "loads", "shedGroups", "renewables", "links"] as const) {
    for (const [index, { name }] of (grid[list] ?? []).entries()) {
      if (taken.has(name)) yield `${list}[${index}].name: "${name}" is used twice. Rename one.`;
      taken.add(name);
    }
  }
  for (const [index, name] of voltageNames(grid).entries()) {
    if (taken.has(name)) {
      yield `measurements.voltageBuses[${index}]: its name "${name}" is used twice. List each bus once, under a name of its own.`;
    }
    taken.add(name);
  }
}

function* machineFaults({ machines }: Grid): Generator<string> {
  for (const [index, { mw, slack, transientReactancePu, fluxDecay, governor }] of machines.entries()) {
    for (const field of ["directReactancePu", "quadratureReactancePu"] as const) {
      if (fluxDecay && fluxDecay[field] < transientReactancePu) {
        yield `machines[${index}].fluxDecay.${field}: ${fluxDecay[field]} is below transientReactancePu, ${transientReactancePu}. Give both on ratedMva.`;
      }
    }
    if (governor && !slack && (mw < governor.minMw || mw > governor.maxMw)) {
      yield `machines[${index}].mw: ${mw} is outside its governor's ${governor.minMw} to ${governor.maxMw} MW. Change the dispatch or the limits.`;
    }
  }
}

function* sheddingFaults(grid: Grid): Generator<string> {
  const { loads, shedGroups = [], scenarios } = grid;
  for (const [index, { mw, shed, group }] of loads.entries()) {
    if (group === undefined) continue;
    if (!shedGroups.some(({ name }) => name === group)) {
      yield `loads[${index}].group: there is no "${group}" in shedGroups. Add it there, or remove this field.`;
    }
    if (shed || mw <= 0) {
      yield `loads[${index}].group: a load in a group must draw power, and have no shed of its own. Remove this field.`;
    }
  }
  for (const { place, members, resource } of listSheddable(grid)) {
    const leastMw = members.reduce((sum, index) => sum + loads[index].mw, 0) * scenarios.vary.load[0];
    if (resource.maxMw > leastMw) {
      yield `${place}.maxMw: ${resource.maxMw} is more than the ${leastMw} MW that the load may fall to. Lower it.`;
    }
    if (resource.stepMw !== undefined && resource.stepMw > resource.maxMw) {
      yield `${place}.stepMw: ${resource.stepMw} is more than maxMw, ${resource.maxMw}. Lower it.`;
    }
  }
}

function* deviceFaults({ renewables, links, scenarios }: Grid): Generator<string> {
  for (const [index, { mw, ratedMw }] of renewables.entries()) {
    if (mw > ratedMw) yield `renewables[${index}].mw: ${mw} is more than ratedMw, ${ratedMw}. Lower it.`;
  }
  for (const [index, { mw, minMw, maxMw, converter }] of links.entries()) {
    const leastMw = mw * scenarios.vary.linkSchedule[0];
    if (converter === "lineCommutated" && (mw === 0 || (leastMw + minMw) * (leastMw + maxMw) < 0)) {
      yield `links[${index}]: a change of ${minMw} to ${maxMw} MW from ${leastMw} MW reverses the flow, which a line-commutated link cannot do. Narrow minMw and maxMw.`;
    }
  }
}

function* eventFaults({ machines, renewables, loads, links, scenarios }: Grid): Generator<string> {
  for (const { place: entry, event } of listEvents(scenarios)) {
    const [field, name, choices] =
      event.kind === "trip"
        ? ["unit", event.unit, [...machines, ...renewables]]
        : event.kind === "loadStep"
          ? ["load", event.load, loads.filter(({ mw }) => mw > 0)]
          : ["link", event.link, links];
    const place = `${entry}.${field}`;
    const names = choices.map((choice) => choice.name);
    if (!names.includes(name)) {
      const remedy = names.length > 0 ? `Choose from ${names.slice(0, 20).join(", ")}` : "Remove the event";
      yield `${place}: there is no ${field} "${name}" that this event can act on. ${remedy}.`;
    }
    if (machines.every((machine) => mayRemove(event, machine.name))) {
      yield `${place}: tripping "${name}" leaves no machine to set the frequency. Give a share below 1.`;
    }
  }
}

function* secondEventFaults({ machines, scenarios, stepSeconds, durationSeconds }: Grid): Generator<string> {
  if (!scenarios.secondEvent) return;
  const { afterSeconds, events } = scenarios.secondEvent;
  if (scenarios.eventSeconds + afterSeconds[1] + stepSeconds > durationSeconds) {
    yield `scenarios.secondEvent.afterSeconds: no sample follows an event ${afterSeconds[1]} s after the first within durationSeconds, ${durationSeconds}. Lengthen the scenario.`;
  }
  for (const first of scenarios.events) {
    if (events.every((second) => deviceOf(second) === deviceOf(first))) {
      yield `scenarios.secondEvent.events: none can follow the event at "${deviceOf(first)}", since no device is struck twice. Add an event at another device.`;
    }
    const last = events.find((second) =>
      machines.every(({ name }) => mayRemove(first, name) || mayRemove(second, name)),
    );
    if (last) {
      yield `scenarios.secondEvent.events: tripping "${deviceOf(last)}" after "${deviceOf(first)}" leaves no machine to set the frequency. Give a share below 1.`;
    }
  }
}

function mayRemove(event: GridEvent, unit: string): boolean {
  return event.kind === "trip" && event.unit === unit && event.share[1] === 1;
}

function* frequencyFaults({ machines, measurements, scenarios }: Grid): Generator<string> {
  const { frequencyAt, frequencyMeter } = measurements;
  if (frequencyAt === undefined) return;
  if (frequencyMeter) yield "measurements: frequencyAt and frequencyMeter both place the meter. Keep one.";
  if (!machines.some(({ name }) => name === frequencyAt)) {
    yield `measurements.frequencyAt: there is no machine "${frequencyAt}". Give the name of one.`;
  }
  if (listEvents(scenarios).some(({ event }) => mayRemove(event, frequencyAt))) {
    yield `measurements.frequencyAt: "${frequencyAt}" trips in some scenarios. Measure at a machine that stays connected.`;
  }
}
