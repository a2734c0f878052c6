import { unzipSync } from "fflate";
import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "playwright/test";

const { version, dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const run = async (command, parameters, options) =>
  (await promisify(execFile)(command, parameters, { maxBuffer: 2 ** 26, ...options })).stdout;

test("Firefox's linter finds nothing but what the notes for reviewers explain", async () => {
  const report = await run("npx", ["--no", "--", "addons-linter", "dist/firefox", "--output=json"]);
  const { errors, warnings, notices } = JSON.parse(report);
  const kindOf = ({ message }) => message.replace(/^offscreen\.\w+/, "offscreen");
  expect([...errors, ...notices]).toEqual([]);
  expect([...new Set(warnings.map(kindOf))].sort()).toEqual([
    "Unsafe assignment to innerHTML",
    "Unsafe call to import for argument 0",
    "dom.openOrClosedShadowRoot is not supported",
    "offscreen is not supported",
  ]);
});

test("the store packages are complete, and the same when rebuilt from the source zip", async () => {
  test.slow();
  const zipOf = (cwd, name) => readFileSync(join(cwd, `packages/keystile-${version}-${name}.zip`));
  const buildZips = async (cwd, TZ) => {
    await run("npm", ["run", "package"], { cwd, env: { ...process.env, TZ } });
    return ["chromium", "firefox"].map((browser) => zipOf(cwd, browser));
  };
  const first = await buildZips(".", "UTC");
  const elsewhere = mkdtempSync(join(tmpdir(), "keystile-reviewer-"));
  for (const [name, content] of Object.entries(unzipSync(zipOf(".", "source")))) {
    mkdirSync(dirname(join(elsewhere, name)), { recursive: true });
    writeFileSync(join(elsewhere, name), content);
  }
  symlinkSync(resolve("node_modules"), join(elsewhere, "node_modules"));
  const second = await buildZips(elsewhere, "Asia/Tokyo").finally(() =>
    rmSync(elsewhere, { recursive: true }),
  );
  for (const [index, zip] of first.entries()) {
    expect(zip.equals(second[index])).toBe(true);
    const files = unzipSync(zip);
    const text = (name) => Buffer.from(files[name]).toString();
    const manifest = JSON.parse(text("manifest.json"));
    expect(manifest).not.toHaveProperty("key");
    expect(Object.keys(files)).toEqual(expect.arrayContaining(["LICENSE", ...Object.values(manifest.icons)]));
    for (const name of Object.keys(dependencies))
      expect(text("THIRD-PARTY-NOTICES.md")).toContain(`## ${name} `);
  }
});

const TYPED_PROGRAM = `
  import { fixup, readImport, type Login } from "keystile";
  const login: Login = fixup({ hostname: "https://shop.example/a", formSubmitURL: "", password: "p" });
  // @ts-expect-error The types are real, not any.
  const wrong: number = login.origin;
  const { logins } = await readImport(new TextEncoder().encode("url,username,password\\nshop.example,reader,p"), "a.csv");
  console.log(logins[0]?.origin, wrong);`;

test("installed from npm pack's file, no driver comes along, the tour passes and the library has its types", async () => {
  test.slow();
  const cwd = mkdtempSync(join(tmpdir(), "keystile-user-"));
  try {
    await run("npm", ["pack", "--ignore-scripts", `--pack-destination=${cwd}`]);
    writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
    const packages = [`./keystile-${version}.tgz`, `fake-indexeddb@${devDependencies["fake-indexeddb"]}`];
    await run("npm", ["install", "--prefer-offline", ...packages], { cwd });
    expect(readdirSync(join(cwd, "node_modules")).join()).not.toMatch(/playwright|puppeteer/);
    const env = { ...process.env, XDG_CACHE_HOME: join(cwd, "cache") };
    expect(await run("npx", ["--no", "keystile", "tour"], { cwd, env })).toMatch(
      /Fetching the browser driver[^]*The tour passed\./,
    );

    const [, example] = /```js\n([^]*?)```/.exec(readFileSync("docs/reference/library.md", "utf8"));
    writeFileSync(join(cwd, "example.js"), example);
    expect(await run("node", ["example.js"], { cwd })).toBe("reader site\n");

    writeFileSync(join(cwd, "typed.ts"), TYPED_PROGRAM);
    await run(
      "node",
      [resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "typed.ts"],
      { cwd },
    );
    expect(await run("node", ["typed.js"], { cwd })).toBe("https://shop.example https://shop.example\n");
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
});
