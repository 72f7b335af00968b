import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { build } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { CORE, LIBRARIES, MEMBERS } from "../scripts/workspace.js";
import { launchChromium } from "../scripts/chromium.js";
import { packMembers } from "./pack.js";
import { examplesOf } from "./readme.js";
import { run, tool } from "./run.js";
import { scratchFolders } from "./scratch.js";
import { typeErrors } from "./type-errors.js";

const scratch = scratchFolders();
const projects = scratch("projects");
let tarballs;

/** What each user's project asks for: the packages that a README says to install, or the core. */
const WANTED = {
  ...Object.fromEntries(
    LIBRARIES.map(({ name, folder }) => {
      const lines = readFileSync(join(folder, "README.md"), "utf8").match(/^npm install .*/gm);
      return [name, lines.find((line) => line.includes(`@drefc/${name}`)).match(/@drefc\/\S+/g)];
    }),
  ),
  browser: CORE.map((name) => `@drefc/${name}`),
};

// One install serves every project. Nothing is hoisted, so a package finds only what it declares, and a sibling
// comes from its tarball. installed-command.external.test.ts installs with npm.
beforeAll(async () => {
  tarballs = await packMembers(scratch("tarballs"));
  const specs = (names) => Object.fromEntries(names.map((name) => [name, `file:${tarballs[name]}`]));
  for (const [project, names] of Object.entries(WANTED)) {
    const dependencies = specs(names);
    mkdirSync(join(projects, project));
    writeFileSync(join(projects, project, "package.json"), JSON.stringify({ private: true, dependencies }));
  }
  const settings = {
    packages: ["*"],
    overrides: specs(Object.keys(tarballs)),
    hoist: false,
    engineStrict: true,
  };
  writeFileSync(join(projects, "pnpm-workspace.yaml"), JSON.stringify(settings));
  await run(projects, tool("pnpm"), ["install", "--prefer-offline", "--ignore-scripts"]);
});

/** An example with `require` in place of `import`. */
function asCommonJs(code) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ESNext };
  return `(async () => {\n${ts.transpileModule(code, { compilerOptions }).outputText}\n})();`;
}

describe.each(MEMBERS)("the tarball of $name", ({ folder, manifest }) => {
  it("holds the compiled sources, the README and the licence, and no other kind of file", async () => {
    const { stdout } = await run(folder, "tar", ["-tzf", tarballs[manifest.name]]);
    const held = stdout.match(/(?<=^package\/).*/gm).filter((path) => path !== "CHANGELOG.md");
    const compiled = readdirSync(join(folder, "src"), { recursive: true }).flatMap((path) => {
      if (path.endsWith(".json")) return `dist/${path}`;
      const stem = /^(.*)(?<!\.d)\.ts$/.exec(path)?.[1];
      return stem ? [`dist/${stem}.js`, `dist/${stem}.d.ts`] : [];
    });
    expect(compiled.filter((path) => !held.includes(path))).toEqual([]);
    const others = held.filter((path) => !/^dist\/.*\.(js|d\.ts|json)$/.test(path));
    expect(others.sort()).toEqual(["LICENSE", "README.md", "package.json"]);
  });

  it("passes publint", async () => {
    const tarball = new Uint8Array(readFileSync(tarballs[manifest.name])).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, level: "warning", strict: true });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });
});

describe.each(LIBRARIES)("$name, installed alone", ({ name, manifest }) => {
  const folder = join(projects, name);
  let examples;

  beforeAll(() => {
    examples = examplesOf(join(folder, "node_modules", manifest.name));
  });

  it.each([
    ["import", "example.mjs", (code) => code],
    ["require", "example.cjs", asCommonJs],
  ])("runs its README's examples through %s", async (_, file, convert) => {
    expect(examples.length).toBeGreaterThan(0);
    for (const { code, output } of examples) {
      writeFileSync(join(folder, file), convert(code));
      expect(await run(folder, process.execPath, [file]), code).toEqual({ stdout: output, stderr: "" });
    }
  });

  it.each(["nodenext", "bundler"])("has types that resolve under %s", (resolution) => {
    expect(typeErrors(folder, manifest.name, resolution)).toEqual([]);
  });

  it("passes attw", async () => {
    const tarball = new Uint8Array(readFileSync(tarballs[manifest.name]));
    const { problems, entrypoints } = await checkPackage(createPackageFromTarballData(tarball));
    // The packages are ESM alone, as in attw's profile of that name.
    expect(
      problems.filter(({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind)),
    ).toEqual([]);
    expect(entrypoints["."].resolutions["node16-esm"].resolution.fileName).toMatch(/\/dist\/index\.d\.ts$/);
  });
});

describe("the core packages, bundled for a browser", () => {
  const folder = join(projects, "browser");
  let browser;

  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** What a program prints in a fresh page, as Node would print it. */
  async function runInPage(contents, head = "") {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      keepNames: true,
      format: "esm",
      platform: "browser",
      write: false,
    });
    const page = await browser.newPage();
    await page.setContent(head);
    // Source text, because vitest would rewrite an `import` in a function.
    const calls = await page.evaluate(`(async (code) => {
      const calls = [];
      console.log = (...values) => calls.push(structuredClone(values));
      await import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
      return calls;
    })(${JSON.stringify(outputFiles[0].text)})`);
    await page.close();
    return calls.map((values) => `${format(...values)}\n`).join("");
  }

  it.each(CORE)("run the README examples of %s in Chromium", async (name) => {
    const examples = examplesOf(join(folder, "node_modules", "@drefc", name));
    expect(examples.length).toBeGreaterThan(0);
    for (const { code, output } of examples) expect(await runInPage(code), code).toBe(output);
  });

  it.each([
    ["with WebAssembly", "", true],
    [
      "where a security policy forbids it",
      `<meta http-equiv="Content-Security-Policy" content="script-src blob:">`,
      false,
    ],
  ])("fit a mixture and solve a quadratic programme %s", async (_, head, compiled) => {
    const program = `
      import { fitMixture } from "@drefc/gmm";
      import { solveQuadraticProgram } from "@drefc/solver";
      let compiled = false;
      WebAssembly.Instance = class extends WebAssembly.Instance {
        constructor(...args) { super(...args); compiled = true; }
      };
      const samples = Array.from({ length: 400 }, (_, i) => [(i % 4 < 3 ? 0 : 10) + Math.sin(i)]);
      const { weights } = fitMixture(samples, { components: 2, seed: 1 }).mixture;
      // The point of the line x + 2y = 5 that is nearest to the origin is (1, 2).
      const { solution } = solveQuadraticProgram({ hessian: [1, 1], rows: [[1, 2]], floors: [5] });
      console.log(compiled, [...weights.sort(), ...solution].map((value) => value.toFixed(3)).join(" "));`;
    expect(await runInPage(program, head)).toBe(`${compiled} 0.250 0.750 1.000 2.000\n`);
  });
});
