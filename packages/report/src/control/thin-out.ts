/** More dots than this add to a file's size, and nothing to its picture. */
const MOST_DOTS = 1000;

/** Every item, or an evenly spaced choice of them if there are too many to draw. */
export function thinOut<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length <= MOST_DOTS) return items;
  const stride = (items.length - 1) / (MOST_DOTS - 1);
  return Array.from({ length: MOST_DOTS }, (_, index) => items[Math.round(index * stride)]);
}

/** The sentence to add to a caption if {@link thinOut} dropped any of so many items. */
export function thinningNote(count: number): string {
  return count > MOST_DOTS ? " Of each kind of mark, at most 1,000 are drawn, evenly spaced." : "";
}
