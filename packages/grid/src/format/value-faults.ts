import type { Grid } from "./grid-schema.js";

/** The values of a grid that contradict one another. */
export function* valueFaults(grid: Grid): Generator<string> {
  const { nominalHz, limitHz, durationSeconds, scenarios } = grid;
  if (limitHz >= nominalHz || limitHz < nominalHz / 2) {
    yield `limitHz: ${limitHz} is not a little below nominalHz, ${nominalHz}. Give the lowest frequency allowed, in hertz.`;
  }
  if (scenarios.eventSeconds + grid.stepSeconds > durationSeconds) {
    yield `scenarios.eventSeconds: no sample follows ${scenarios.eventSeconds} s within durationSeconds, ${durationSeconds}. Lengthen the scenario.`;
  }
  yield* nameFaults(grid);
  yield* machineFaults(grid);
  yield* deviceFaults(grid);
  yield* eventFaults(grid);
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
  for (const list of ["machines", "loads", "renewables", "links"] as const) {
    for (const [index, { name }] of grid[list].entries()) {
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

function* deviceFaults({ loads, renewables, links, scenarios }: Grid): Generator<string> {
  for (const [index, { mw, shed }] of loads.entries()) {
    const leastMw = mw * scenarios.vary.load[0];
    if (shed && shed.maxMw > leastMw) {
      yield `loads[${index}].shed.maxMw: ${shed.maxMw} is more than the ${leastMw} MW that the load may fall to. Lower it.`;
    }
    if (shed?.stepMw !== undefined && shed.stepMw > shed.maxMw) {
      yield `loads[${index}].shed.stepMw: ${shed.stepMw} is more than maxMw, ${shed.maxMw}. Lower it.`;
    }
  }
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
  for (const [index, event] of scenarios.events.entries()) {
    const [field, name, choices] =
      event.kind === "trip"
        ? ["unit", event.unit, [...machines, ...renewables]]
        : event.kind === "loadStep"
          ? ["load", event.load, loads.filter(({ mw }) => mw > 0)]
          : ["link", event.link, links];
    const place = `scenarios.events[${index}].${field}`;
    const names = choices.map((choice) => choice.name);
    if (!names.includes(name)) {
      const remedy = names.length > 0 ? `Choose from ${names.slice(0, 20).join(", ")}` : "Remove the event";
      yield `${place}: there is no ${field} "${name}" that this event can act on. ${remedy}.`;
    }
    if (event.kind === "trip" && event.share[1] === 1 && machines.every((machine) => machine.name === name)) {
      yield `${place}: tripping "${name}" leaves no machine to set the frequency. Give a share below 1.`;
    }
  }
}

function* frequencyFaults({ machines, measurements: { frequencyAt }, scenarios }: Grid): Generator<string> {
  if (frequencyAt === undefined) return;
  if (!machines.some(({ name }) => name === frequencyAt)) {
    yield `measurements.frequencyAt: there is no machine "${frequencyAt}". Give the name of one.`;
  }
  if (
    scenarios.events.some(
      (event) => event.kind === "trip" && event.unit === frequencyAt && event.share[1] === 1,
    )
  ) {
    yield `measurements.frequencyAt: "${frequencyAt}" trips in some scenarios. Measure at a machine that stays connected.`;
  }
}
