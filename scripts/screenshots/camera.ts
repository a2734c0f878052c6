import type { BrowserContext, Page } from "playwright";

export async function openPage(context: BrowserContext, width: number, height: number): Promise<Page> {
  const page = await context.newPage();
  await page.setViewportSize({ width, height });
  return page;
}

export async function save(page: Page, name: string): Promise<void> {
  const path = `docs/images/${name}.png`;
  await page.screenshot({ path, omitBackground: true, animations: "disabled" });
  console.log(`Wrote ${path}`);
}

/** Sends the worker a request from one of the extension's pages. */
export async function send(page: Page, type: string, parameters: object = {}): Promise<void> {
  const reply = await page.evaluate(
    (message) => chrome.runtime.sendMessage<object, { ok: boolean }>(message),
    { type, ...parameters },
  );
  if (!reply.ok) throw new Error(`${type} failed.`);
}
