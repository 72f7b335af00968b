// Writes the API reference of every built library into api-docs/. Any warning of TypeDoc fails it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Application, Comment, Converter, DocumentReflection, ReflectionKind } from "typedoc";
import { LIBRARIES, MEMBERS, ROOT } from "./workspace.js";

const OUT = join(ROOT, "api-docs");

const app = await Application.bootstrap({
  name: "DREFC",
  // The declarations are what users get, and they are quicker to read than the source.
  entryPoints: LIBRARIES.map(({ folder }) => join(folder, "dist", "index.d.ts")),
  tsconfig: join(ROOT, "scripts", "tsconfig.api-docs.json"),
  readme: "none",
  disableSources: true,
  // The build has checked the types.
  skipErrorChecking: true,
  // A package exports only the types that a user must name.
  validation: { notExported: false },
  highlightLanguages: ["ts", "js", "json", "sh"],
  logLevel: "Warn",
});

app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
    const { manifest } = LIBRARIES.find(({ group, name }) => module.name === `${group}/${name}/dist`) ?? {};
    if (!manifest) throw new Error(`TypeDoc's module ${module.name} is no library.`);
    module.name = manifest.name;
    module.comment = new Comment([{ kind: "text", text: manifest.description }]);
  }
});

const project = await app.convert();
if (project) {
  // The command exports nothing, so its page is its help.
  for (const { name, folder, manifest } of MEMBERS.filter((member) => !LIBRARIES.includes(member))) {
    const text = readFileSync(join(folder, `${name}.api.md`), "utf8");
    const page = new DocumentReflection(manifest.name, project, [{ kind: "text", text }], {});
    project.registerReflection(page, undefined, undefined);
    project.addChild(page);
  }
  app.validate(project);
  await app.generateDocs(project, OUT);
}
if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
else console.log(`Wrote ${join(OUT, "index.html")}`);
