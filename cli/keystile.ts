#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { ensureChromium } from "./browser/install.ts";
import { hasDisplay, open } from "./open.ts";
import { tour } from "./tour.ts";

const USAGE = `Usage: keystile <command>

  open   Open Chromium with Keystile, a lasting profile and a practice site.
         With no display, run the tour instead.
  tour   Headless, in a throwaway profile: create a vault, save a login, fill it
         and pass an HTTP auth challenge. Fails if a step does.
         Its first run fetches the browser driver, playwright-core, with npm.

Settings, as environment variables:

  KEYSTILE_CHROMIUM   The browser to use, if not the Chromium on PATH.
  KEYSTILE_PROFILE    The folder of the lasting profile.`;

const extension = fileURLToPath(new URL(/* @vite-ignore */ "../chromium", import.meta.url));
const [command = "--help", ...extra] = process.argv.slice(2);

try {
  if (["--help", "-h"].some((flag) => [command, ...extra].includes(flag))) {
    console.log(USAGE);
  } else if (!["open", "tour"].includes(command) || extra.length > 0) {
    console.error(`keystile does not know "${process.argv.slice(2).join(" ")}".\n\n${USAGE}`);
    process.exitCode = 2;
  } else {
    const chromium = ensureChromium();
    if (command === "open" && !hasDisplay())
      console.log("There is no display, so here is the tour instead.\n");
    await (command === "open" && hasDisplay() ? open(chromium, extension) : tour(extension));
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
