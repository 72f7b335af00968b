const SPELLINGS: Readonly<Record<string, string>> = {
  s: "s sec secs second seconds sek sekunden 秒",
  ms: "ms msec millis millisecond milliseconds 毫秒",
  us: "us μs usec micros microsecond microseconds",
  ns: "ns nsec nanos nanosecond nanoseconds",
  min: "min mins minute minutes",
  h: "h hr hrs hour hours",
  days: "day days",
  ticks: "ticks",
  cycles: "cycle cycles cyc",
  Hz: "hz hertz 赫兹 гц",
  mHz: "mhz millihertz",
  "Hz/s": "hz/s hz/sec hzps",
  "rad/s": "rad/s rad/sec rads radps",
  rpm: "rpm 1/min",
  pu: "pu perunit 标幺值",
  "%": "% percent pct",
  kV: "kv kvrms kvolt kvolts кв",
  V: "v vrms volt volts в",
  A: "a arms amp amps ampere amperes",
  kA: "ka",
  W: "w watt watts",
  kW: "kw квт",
  MW: "mw мвт",
  GW: "gw",
  var: "var",
  kvar: "kvar",
  Mvar: "mvar",
  VA: "va",
  MVA: "mva",
  deg: "deg degree degrees °",
  rad: "rad radian radians",
};

const UNITS = new Map(
  Object.entries(SPELLINGS).flatMap(([unit, spellings]) => spellings.split(" ").map((text) => [text, unit])),
);

/** Where a name may end in its unit: `f [Hz]`, `f in Hz`, `w_rad_s`, `f/Hz`, `f_hz` and `frequencyHz`. */
const ENDINGS = [
  /[[(]([^[\]()]{1,20})[\])]\)?$/,
  / in (\S{1,12}?)\)?$/i,
  /[_ ]((?:rad|hz)[_ /](?:per[_ ])?s(?:ec)?|per[_ ]unit|p\.u\.?)$/i,
  /(?:\/ ?|, )([^/, ]{1,12})$/,
  /[_ .-](?!(?:[ahvwв]|va|var|min|day|cycle)$)([^_ .-]{1,12})$/i,
  /(?<=[a-z\d])((?:Hz|MHz|Mhz|Pu|PU|Kv|KV|Mw|MW|Kw|KW|Seconds|Ms))$/,
];

const TIME_STEM = /time|zeit|stamp|epoch|elapsed|utc|date|(^|[_ .-])(t|ts|at)$/i;

/** The usual symbol of a unit that fills a cell, such as `Hz` for `[hz]`. */
export function knownUnit(text: string): string | undefined {
  const bare = text
    .normalize("NFKC")
    .toLowerCase()
    .trim()
    .replace(/^[ie]n /, "");
  return UNITS.get(bare.replace(/[_ ](per[_ ])?(?=s(ec)?$)/, "/").replace(/[\s._[\]()-]/g, ""));
}

/** Splits a name into its stem and the unit that it ends in, if any. */
export function splitUnit(name: string): { stem: string; unit?: string } {
  const text = name.normalize("NFKC").trim();
  const tail = text.slice(-40);
  for (const ending of ENDINGS) {
    const match = ending.exec(tail);
    const unit = match ? knownUnit(match[1]) : undefined;
    if (!match || !unit) continue;
    const stem = text.slice(0, text.length - match[0].length);
    // The last word of `f_US` or `bus_S` is not a unit, since only a time column has a unit of time.
    if (/^(.?s|hr?s?|days)$/.test(unit) && /^[_.-]/.test(match[0]) && !TIME_STEM.test(stem)) continue;
    // The `KA` of `f50_DE_KA` is a place, and `1/s` is a rate.
    if (match[0] === "_KA" && /_[A-Z]{2}$/.test(stem)) continue;
    if (match[0].startsWith("/") && /(^|\s)1$/.test(stem) && unit === "s") continue;
    // In `dfmHz` and `df_mHz` alike, the m belongs to the unit.
    return match[0] === "Hz" && stem.endsWith("m")
      ? { stem: stem.slice(0, -1), unit: "mHz" }
      : { stem, unit };
  }
  return { stem: text };
}
