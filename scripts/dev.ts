// Opens Chromium with the extension and the practice site, and rebuilds and reloads on every change.
import { watch } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "vite";
import { ensureChromium } from "../cli/browser/install.ts";
import { launchChromium } from "../cli/browser/launch.ts";
import { prepareProfile } from "../cli/browser/profile.ts";
import { hasDisplay } from "../cli/open.ts";
import { startPracticeSite } from "../cli/practice/server.ts";
import { createQueue } from "../src/queue.ts";

const WATCHED = ["src", "extension", "public"];
/** An editor saves in several steps. */
const SETTLE_MS = 150;
const PRACTICE_PORT = 8643;
const extension = resolve("dist/dev/chromium");
const profile = resolve("dist/dev/profile");

const rebuild = () => build({ mode: "chromium", build: { outDir: extension, sourcemap: true } });

ensureChromium();
await rebuild();
prepareProfile(profile, extension);
const site = await startPracticeSite(join(profile, "practice-accounts.json"), PRACTICE_PORT);
const context = await launchChromium({
  extension,
  profile,
  headless: !hasDisplay(),
  viewport: null,
  args: ["--enable-unsafe-extension-debugging"],
});
context.on("close", () => process.exit());
const browserSession = await context.browser()?.newBrowserCDPSession();
await context.pages()[0]?.goto(site.origin);

async function reload(): Promise<void> {
  await rebuild();
  // Reloading an extension closes its tabs, and leaves its old content script in the others.
  const addresses = new Map(context.pages().map((page) => [page, page.url()]));
  await browserSession?.send("Extensions.loadUnpacked", { path: extension });
  for (const [page, address] of addresses) {
    if (!address.startsWith("chrome-extension:")) await page.reload();
    else await (await context.newPage()).goto(address);
  }
  console.log("Reloaded.");
}

const inTurn = createQueue();
let timer: NodeJS.Timeout | undefined;
for (const folder of WATCHED) {
  watch(folder, { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(
      () => void inTurn(reload).catch((error: Error) => console.error(error.message)),
      SETTLE_MS,
    );
  });
}
console.log(`Watching ${WATCHED.join(", ")}. The practice site is ${site.origin}.`);
