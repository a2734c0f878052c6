import { execFileSync } from "node:child_process";
import { build } from "vite";
import project from "../package.json" with { type: "json" };

const isDependency = (id: string) =>
  id.startsWith("node:") ||
  Object.keys(project.dependencies).some((name) => id === name || id.startsWith(`${name}/`));

const buildForNode = (entry: string, outDir: string) =>
  build({
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    build: {
      ssr: entry,
      outDir,
      target: "node20",
      rolldownOptions: { external: isDependency, checks: { bundlerTimings: false } },
    },
  });

const targets: Record<string, () => Promise<unknown>> = {
  chromium: () => build({ mode: "chromium" }),
  firefox: () => build({ mode: "firefox" }),
  cli: () => buildForNode("cli/keystile.ts", "dist/cli"),
  async lib() {
    await buildForNode("src/index.ts", "dist/lib");
    const compiler = "node_modules/typescript/bin/tsc";
    execFileSync(process.execPath, [compiler, "--project", "tsconfig.lib.json"], { stdio: "inherit" });
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
for (const name of wanted) {
  const target = targets[name];
  if (!target) throw new Error(`There is no build target "${name}". Try ${Object.keys(targets).join(", ")}.`);
  await target();
  console.log(`Built dist/${name}`);
}
