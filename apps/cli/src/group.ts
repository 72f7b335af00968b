import { entryOf, type KindEntry } from "./kinds.js";

/** How a command for any kind is called: alone, or in the group of one kind, as in `drefc dc fit`. */
export function readGroup(
  group: string | undefined,
): NonNullable<KindEntry["group"]> & { readonly entry?: KindEntry; readonly prefix: string } {
  const entry = group === undefined ? undefined : entryOf(group);
  return { noun: "controller", ...entry?.group, entry, prefix: group === undefined ? "" : `${group} ` };
}
