import { statSync } from "node:fs";
import { join } from "node:path";
import { CHROMIUM_BUILD } from "../../harness/keystile.ts";
import { contentScriptOf } from "../filling/probes.ts";
import { expectFilled, FIELDS, openSite, READER, SHOP, signIn, typeLogin } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu } from "../support/overlays.ts";

const hasTools = async (page) =>
  (await contentScriptOf(page))(() => Boolean(globalThis.keystileListener.tools));

/** Makes the worker wait with the page tools until the returned function is called. */
async function delayTools(keystile) {
  await keystile.inWorker(() => {
    const inject = chrome.scripting.executeScript;
    const gate = new Promise((resolve) => (globalThis.letToolsGo = resolve));
    chrome.scripting.executeScript = (injection, done) => void gate.then(() => inject(injection, done));
  });
  return () => keystile.inWorker(() => globalThis.letToolsGo());
}

test("every frame gets at most 10 kB, and the rest only at a field, under a strict policy", async ({
  keystile,
  web,
}) => {
  const manifest = await keystile.control.evaluate(() => chrome.runtime.getManifest());
  const files = manifest.content_scripts.flatMap(({ js }) => js);
  expect(files.reduce((sum, file) => sum + statSync(join(CHROMIUM_BUILD, file)).size, 0)).toBeLessThan(
    10_000,
  );

  await keystile.addLogin(READER);
  const policy =
    "default-src 'none'; connect-src *; require-trusted-types-for 'script'; trusted-types 'none'";
  const page = await openSite(keystile, web, {
    headers: { "content-security-policy": policy },
    body: signIn(),
  });
  await page.mouse.click(900, 600);
  await page.keyboard.press("End");
  expect(await hasTools(page)).toBe(false);
  await chooseFromMenu(page.locator("#username"), READER.username);
  await expectFilled(page);
  expect(await hasTools(page)).toBe(true);

  const fetchTools = (origin) =>
    fetch(`${origin}/extension/content/page-tools.iife.js`).then(
      () => "fetched",
      () => "refused",
    );
  expect(await page.evaluate(fetchTools, keystile.origin)).toBe("refused");
});

test("a form pasted into and sent at once is sent once, whole, and offered, with the worker stopped", async ({
  keystile,
  web,
}) => {
  const counting = `action="/session" onsubmit="count.value++"`;
  const html = signIn(counting).replace(
    "<button",
    `<input type="hidden" name="count" value="0"><button name="via" value="button"`,
  );
  const page = await openSite(keystile, web, html.replace(`id="password"`, `id="password" autofocus`));
  await page.evaluate((name) => (document.forms[0].username.value = name), READER.username);
  await expect(page.locator("#password")).toBeFocused();
  await keystile.stopWorker();
  await Promise.all([page.keyboard.insertText(READER.password), page.keyboard.press("Enter")]);
  await page.waitForURL(`${SHOP}/session`);
  const posts = web.requests.filter(({ url }) => url === `${SHOP}/session`);
  expect(posts.map(({ body }) => Object.fromEntries(new URLSearchParams(body)))).toEqual([
    { username: READER.username, password: READER.password, count: "1", via: "button" },
  ]);
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([READER]);
});

test("a form that its script takes away before the tools arrive is still offered", async ({
  keystile,
  web,
}) => {
  const letToolsGo = await delayTools(keystile);
  const page = await openSite(
    keystile,
    web,
    `<div id="panel">${FIELDS}<button id="send" onclick="panel.remove()">Sign in</button></div>`,
  );
  await typeLogin(page);
  await page.click("#send");
  expect(await hasTools(page)).toBe(false);
  await letToolsGo();
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([READER]);
});

test("a form is still sent if the tools never arrive", async ({ keystile, web }) => {
  await delayTools(keystile);
  const page = await openSite(keystile, web, signIn());
  await typeLogin(page);
  await page.click("#send");
  await page.waitForURL(`${SHOP}/session`);
  expect(web.requests.filter(({ url }) => url === `${SHOP}/session`)).toHaveLength(1);
});
