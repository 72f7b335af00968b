const LINK = /\b(hvdc|dc)\b|link/;
const SHEDDING =
  /shed|ufls|curtail|abwurf|切负荷|\bload (trip|lost|drop|disconn)|\b(trip\w*|lost|dropped) load/;
const DISTURBANCE =
  /\b(trip\w*|lost|loss\w*|outage|deficit|imbalance|disturb\w*|conting\w*|fault|ausfall\w*|p?gen|generat\w*|turbine|p?mech\w*|load step|demand|initial|before|reserve)\b/;
const DETAIL =
  /\b(flag|status|count|time|delay|seed|nadir|rocof|inertia|current|cost|id|no|nr|number)\b|\bbus$/;
const TOTAL = /\b(total|tot|sum|overall|all|gesamt\w*|summe)\b|合计|总/;

/** What a column's name says of its part in an event. */
export type InputKind = "shedding" | "link" | "total" | "disturbance" | "detail" | "unknown";

/** What a column holds, by its name: `Lost generation` describes the disturbance, and is not a control input. */
export function kindOfInput(name: string): InputKind {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\d+/g, " $& ")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
  const isShedding = SHEDDING.test(words);
  if (DETAIL.test(words) && !/\b[mkg]?w$/.test(words)) return "detail";
  if (!isShedding && DISTURBANCE.test(words)) return "disturbance";
  if (TOTAL.test(words)) return "total";
  return LINK.test(words) ? "link" : isShedding ? "shedding" : "unknown";
}
