import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../scripts/workspace.js";

const SKIPPED = /^(\.|node_modules$|dist$|api-docs$|drefc-)|\.api\.md$/;

const pagesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !SKIPPED.test(name))
    .flatMap((entry) =>
      entry.isDirectory()
        ? pagesIn(join(folder, entry.name))
        : entry.name.endsWith(".md")
          ? join(folder, entry.name)
          : [],
    );
const proseOf = (page) => readFileSync(page, "utf8").replace(/^ *```.*?^ *```/gms, "");
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, "")
      .replaceAll(" ", "-"),
  );

it("every link between the pages leads to a file, and to a heading that it has", () => {
  const links = pagesIn(ROOT).flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([text, path, anchor]) => {
      const target = path ? resolve(dirname(page), path) : page;
      return {
        text: `${relative(ROOT, page)}: ${text}`,
        holds: existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)),
      };
    }),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(({ holds }) => !holds).map(({ text }) => text)).toEqual([]);
});
