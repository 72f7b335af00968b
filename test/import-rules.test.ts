import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { CORE, MEMBERS } from "../scripts/workspace.js";

const APPS_BELOW = {
  cli: ["reproduce", "load-shedding", "dc-regulation", "coordinated-control"],
  reproduce: ["load-shedding", "dc-regulation"],
};

function importsOf(folder) {
  return readdirSync(join(folder, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(folder, "src", file))
    .flatMap((file) =>
      ts
        .preProcessFile(readFileSync(file, "utf8"))
        .importedFiles.map(({ fileName }) => ({ file, target: fileName })),
    );
}

function allowedSiblings(name) {
  if (CORE.includes(name)) return name === "solver" ? ["arguments", "icdf", "wasserstein"] : ["arguments"];
  const packages = MEMBERS.filter(({ group }) => group === "packages").map((member) => member.name);
  return [...packages, ...(APPS_BELOW[name] ?? [])];
}

/** Strips edges that start where none ends, or end where none starts, until only those of circles are left. */
function edgesInCircles(edges) {
  const [sources, targets] = [0, 1].map((end) => new Set(edges.map((edge) => edge[end])));
  const left = edges.filter(([from, to]) => targets.has(from) && sources.has(to));
  return left.length === edges.length ? left : edgesInCircles(left);
}

it("finds a circle among other imports", () => {
  const edges = ["ab", "bc", "cd", "db", "de", "ae"].map((pair) => [...pair]);
  expect(edgesInCircles(edges).map((edge) => edge.join(""))).toEqual(["bc", "cd", "db"]);
});

it("has no packages that depend on each other in a circle", () => {
  const edges = MEMBERS.flatMap(({ manifest }) =>
    Object.keys(manifest.dependencies ?? {}).map((name) => [manifest.name, name]),
  );
  expect(edgesInCircles(edges)).toEqual([]);
});

describe.each(MEMBERS)("$name", ({ name, folder, manifest }) => {
  const imports = importsOf(folder);
  const bare = imports.map(({ target }) => target).filter((target) => !target.startsWith("."));
  const modules = new Set(bare.map((target) => /^(@[^/]+\/)?[^/]+/.exec(target)![0]));

  it("imports only downward, and no Node module if it is a core package", () => {
    const allowed = allowedSiblings(name).map((sibling) => `@drefc/${sibling}`);
    const forbidden = [...modules].filter((module) =>
      module.startsWith("@drefc/")
        ? !allowed.includes(module)
        : module.startsWith("node:") && CORE.includes(name),
    );
    expect(forbidden).toEqual([]);
  });

  it("never reaches out of its own source by a relative path", () => {
    const outside = imports.filter(
      ({ file, target }) =>
        target.startsWith(".") &&
        relative(join(folder, "src"), resolve(dirname(file), target)).startsWith(".."),
    );
    expect(outside).toEqual([]);
  });

  it("has no files that import each other in a circle, even for types", () => {
    const edges = imports
      .filter(({ target }) => target.startsWith("."))
      .map(({ file, target }) => [file, resolve(dirname(file), target).replace(/\.js$/, ".ts")]);
    expect(edgesInCircles(edges)).toEqual([]);
  });

  it("declares every package that it imports", () => {
    const declared = {
      ...manifest.dependencies,
      ...manifest.peerDependencies,
      ...manifest.optionalDependencies,
      // The build copies it into the package.
      ...(manifest.devDependencies?.["@drefc/arguments"] && { "@drefc/arguments": true }),
    };
    expect([...modules].filter((module) => !module.startsWith("node:") && !(module in declared))).toEqual([]);
  });
});
