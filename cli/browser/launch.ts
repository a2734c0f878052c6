import type { BrowserContext } from "playwright";
import { loadDriver } from "./driver.ts";
import { CHROMIUM, findBrowser } from "./find.ts";

export interface LaunchOptions {
  /** The unpacked extension; `null` for a bare browser. */
  extension: string | null;
  profile: string;
  headless?: boolean;
  args?: string[];
  viewport?: { width: number; height: number } | null;
  deviceScaleFactor?: number;
}

export const chromiumPath = (): string => findBrowser(CHROMIUM) ?? loadDriver().chromium.executablePath();

/** Loads the extension, and keeps the browser from calling home. */
export const extensionFlags = (extension: string | null): string[] => [
  ...(extension ? [`--disable-extensions-except=${extension}`, `--load-extension=${extension}`] : []),
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launchChromium(options: LaunchOptions): Promise<BrowserContext> {
  const { extension, profile, headless = true, args = [], ...display } = options;
  return loadDriver().chromium.launchPersistentContext(profile, {
    ...display,
    executablePath: chromiumPath(),
    headless,
    args: [...extensionFlags(extension), ...args],
  });
}

/** Waits for the extension's worker and returns the extension's origin. */
export async function extensionOrigin(context: BrowserContext): Promise<string> {
  const worker =
    context.serviceWorkers()[0] ?? (await context.waitForEvent("serviceworker", { timeout: 60_000 }));
  return `chrome-extension://${new URL(worker.url()).host}`;
}
