import { existsSync } from "node:fs";
import type { Page } from "playwright";
import { CHROMIUM_BUILD, Keystile } from "../../harness/keystile.ts";
import { launchPlainBrowser } from "../../harness/plain-browser.ts";
import type { Filled } from "./score.ts";

/** A browser tab to load the pages in, and the way to fill it. */
export interface Filler {
  tab: Page;
  fill?: () => Promise<Filled>;
  close: () => Promise<void>;
}

// Short enough for the `maxlength` of a PIN field, and digits so that a number field takes them.
const USERNAME = "7351";
const PASSWORD = "9284";

export async function startDetectorOnly(): Promise<Filler> {
  const { browser, tab } = await launchPlainBrowser();
  return { tab, close: () => browser.close() };
}

/** The built extension, with one login saved for the origin and any form action. */
export async function startExtension(origin: string): Promise<Filler> {
  if (!existsSync(CHROMIUM_BUILD)) throw new Error("The extension is not built. Run `npm run build` first.");
  const keystile = await Keystile.launch();
  await keystile.createVault();
  const { id } = await keystile.addLogin({ origin, username: USERNAME, password: PASSWORD });
  const tab: Page = await keystile.context.newPage();
  const tabId = await keystile.tabIdOf(tab);

  async function fill(): Promise<Filled> {
    await keystile.send("tab.fill", { tabId, id });
    const values = await tab.evaluate(() =>
      [...document.querySelectorAll("input")].map((input) => input.value),
    );
    const holding = (value: string) => values.flatMap((held, index) => (held === value ? [index] : []));
    return { username: holding(USERNAME), password: holding(PASSWORD) };
  }
  return { tab, fill, close: () => keystile.close() };
}
