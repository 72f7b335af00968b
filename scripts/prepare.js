// npm runs this in its clone when it installs from a git URL. pnpm runs it after every install
// of the workspace, where there is nothing to do.
if (!/pnpm[^/\\]*$/.test(process.env.npm_execpath ?? "")) await import("./bundle.js");
