import type { Channel } from "./channel.js";
import { splitUnit } from "./unit-names.js";

/** What a channel's name and unit suggest that it holds. */
export type Role = "time" | "event" | "frequency" | "speed" | "rated frequency" | "voltage" | "input";

const TIME =
  /\b(time|timestamp|datetime|date|dtm|epoch|tnow|tout|zeit|zeitpunkt|zeitstempel|datum|uhrzeit|temps|tiempo|tempo|fecha|hora|utc|soc|elapsed)\b|^(t|ts|s|secs?|seconds|ms|domain)$|时间|时刻|время/;
const EVENT =
  /^(event|scenario|run|case|episode|simulation|sim|trial|contingency|ereignis|事件)( (id|no|nr|number|name))?$/;
const FREQUENCY =
  /freq|fréq|frecuencia|frekven|taajuus|频率|频差|частота|\b(d?f|fe|fehz|fcoi|fbus|fsys|fgrid|fpll|fq|hz|[δ∆] ?f)\b/;
const SPEED = /omega|speed|drehzahl|转速|ω|\b(spd|wr|wm|wpu|gen( \d+)? w)\b|^d?w($| (\d|g|coi))/;
const RATED =
  /nenn|额定|\b(nom|nominal|rated|base|ref|reference|set ?point|target|sched\w*|soll\w*|limit|fnom|frnom|fref|wref|fn)\b|\bf 0$/;
const NOT_FREQUENCY =
  /rocof|dfreq|\b(d ?f ?d ?t|dt|rate|status|stat|flag|quality|trip|alarm|sampl\w*|angle|vf|slip|derivative|gradient)\b/;
const VOLTAGE = /volt|spannung|tensi[oó]n|电压|напряж|\b([vu]|[vu](m|t|ph?m|mag|rms|bus|pu|[abc]n?)|etrm)\b/;
const NOT_VOLTAGE =
  /ang|winkel|相角|erreger|achse|\b(phi\w*|vpa|deg|ref|set ?point|field|excit\w*|efd|axis|real|imag\w*|sag|swell|dc|nom\w*|rated|base|zero|neg\w*|neutral)\b/;
const AFTER_VOLTAGE = /(volt|\b[vu]\b).*\b(current|strom|power)\b(?!.*volt)/;
/** A recorder's residual and battery voltages do not drop with the phase voltages. */
const NOT_PHASE = /\b(residual|batter\w*|[uv](n|dc)|3 [uv] ?[0o]|[uv] 0 mag\w*)\b/;
/** A device that is named for one quantity has others too: `Voltage Source: current`. */
const DEVICE =
  /^.*\b(volt\w*|freq\w*|speed) (source|relay|regulator|controller|converter|transformer|governor|sensor|meter|measurement)\b/;
/** PowerFactory's name of a variable, such as `m:u:bus1`, which alone says what a channel holds. */
const VARIABLE = /(?:^|[\s:\\/(])[mcsn]:([a-zA-Z]\w*)/;
const OTHER = /^(\d+ )?([ipq]|i[abcdq]|[pq]sum|output)\b|\b(current|strom|power|leistung|torque)\b/;
const INPUT = /shed|ufls|curtail|abwurf|切负荷|hvdc|\b(dc|link|action|input|control)\b/;

/** Many steps ask for the roles of all channels, of which there may be thousands. */
const ROLES = new WeakMap<Channel, Role | undefined>();

/** A name as lower-case words, split at punctuation, digits and capitals. The u of `p.u.` is not a voltage. */
export function wordsOf(name: string): string {
  return splitUnit(name)
    .stem.replace(/\bp\.u\b/gi, " ")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\d+/g, " $& ")
    .replace(/[^\p{L}\p{N}∆]+/gu, " ")
    .trim();
}

/** The role that a channel's names and unit suggest. Its values must still confirm it. */
export function roleOf(channel: Channel): Role | undefined {
  if (!ROLES.has(channel)) ROLES.set(channel, findRole(channel));
  return ROLES.get(channel);
}

function findRole({ aliases, unit }: Channel): Role | undefined {
  const names = aliases.map(wordsOf);
  const quantity = aliases.map((alias, at) => quantityOf(alias, names[at])).find(Boolean);
  if (quantity !== undefined && !INPUT.test(names[0])) {
    const role = roleOfNames([quantity], unit);
    if (role || OTHER.test(quantity)) return role;
  }
  // Other header rows may be titles, so they count only where the name itself says nothing.
  return (
    roleOfNames(names.slice(0, 1), unit) ??
    roleOfNames(
      names.filter((name) => !EVENT.test(name)),
      unit,
    )
  );
}

/** The part of a name that follows its device, if that part names a quantity. */
function quantityOf(alias: string, words: string): string | undefined {
  const variable = VARIABLE.exec(alias)?.[1];
  const rest = variable ? wordsOf(variable) : DEVICE.test(words) ? words.replace(DEVICE, "").trim() : "";
  return [FREQUENCY, SPEED, VOLTAGE, OTHER].some((pattern) => pattern.test(rest)) ? rest : undefined;
}

function roleOfNames(names: readonly string[], unit: string | undefined): Role | undefined {
  const says = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  const isIn = (...units: string[]): boolean => unit !== undefined && units.includes(unit);
  if (says(EVENT)) return "event";
  if (unit === undefined || isIn("Hz", "mHz", "pu", "%", "rad/s")) {
    const kind = isIn("Hz", "mHz") || says(FREQUENCY) ? "frequency" : says(SPEED) ? "speed" : undefined;
    if (kind && !says(NOT_FREQUENCY)) return says(RATED) ? "rated frequency" : kind;
  }
  if (isIn("kV", "V") || ((unit === undefined || isIn("pu", "%")) && says(VOLTAGE))) {
    return says(NOT_VOLTAGE) || says(NOT_PHASE) || (!isIn("kV", "V") && says(AFTER_VOLTAGE))
      ? undefined
      : "voltage";
  }
  if (says(TIME) && !isIn("Hz/s", "MW", "kW", "pu")) return "time";
  return says(INPUT) && (unit === undefined || isIn("MW", "kW", "W", "GW", "pu")) ? "input" : undefined;
}
