/** @typedef {{ name: string, commands?: Entry[] }} Entry */

/**
 * The words that name a group, and then each command in it.
 *
 * @param {Entry[]} entries
 * @param {string[]} group
 * @returns {string[][]}
 */
export function listCommands(entries, group = []) {
  return [group, ...entries.flatMap(({ name, commands = [] }) => listCommands(commands, [...group, name]))];
}
