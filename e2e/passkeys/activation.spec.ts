import { testInBoth } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";
import {
  addVirtualAuthenticator,
  call,
  callAndConsent,
  countWindows,
  openSite,
  register,
  SHOP,
  sitePage,
  WINDOW,
} from "./support.ts";

const immediately = (isListing) =>
  globalThis.get(
    { allowCredentials: isListing ? [{ type: "public-key", id: globalThis.bytes() }] : [] },
    { uiMode: "immediate" },
  );

const heardBy = (web) =>
  expect.poll(() => web.requests.map(({ url }) => url).filter((url) => url.startsWith(`${SHOP}/?`)));

testInBoth("an immediate request gets a window only if a passkey is at hand", async (driver, web) => {
  const page = await openSite(driver, web);
  async function expectRefused(isListing) {
    expect((await call(page, immediately, isListing)).error).toBe("NotAllowedError");
    expect(await countWindows(driver)).toBe(0);
  }
  await expectRefused();
  const { id } = await register(driver, page);
  await page.mouse.click(5, 5);
  expect((await callAndConsent(driver, page, "Sign in", immediately)).value.id).toBe(id);
  await expectRefused(true);
  await driver.send("vault.lock");
  await expectRefused();
});

// The driver's every call into a page counts as a click, so these pages report to the server instead.

test("an immediate request that follows no click is refused, whatever the vault holds", async ({
  keystile,
  web,
}) => {
  await register(keystile, await openSite(keystile, web));
  const script = `<script>get({}, { uiMode: "immediate" }).catch(({ name }) => fetch("/?" + name))</script>`;
  const url = web.serve(`${SHOP}/unasked`, sitePage(script));
  await keystile.control.evaluate((url) => chrome.tabs.create({ url }), url);
  await heardBy(web).toEqual([`${SHOP}/?NotAllowedError`]);
  expect(await countWindows(keystile)).toBe(0);
});

test("another device can create a passkey in a frame, long after the click there", async ({
  keystile,
  web,
}) => {
  const button = `<button style="position:fixed;inset:0;width:100%;height:100%">Create</button><script>
    onclick = async () => {
      create().then((made) => made.authenticatorAttachment, ({ name }) => name).then((how) => fetch("/?" + how));
      while (navigator.userActivation.isActive) await new Promise((resolve) => setTimeout(resolve, 100));
      fetch("/?expired");
    };</script>`;
  const address = web.serve(`${SHOP}/frame`, sitePage(button));
  const body = `<iframe src="${address}" allow="publickey-credentials-create"></iframe>`;
  const page = await openSite(keystile, web, "https://other.example", { body });
  const frame = page.frames()[1];
  await addVirtualAuthenticator(frame, "usb");
  await frame.click("button");
  const window = await keystile.pageAt(WINDOW);
  await heardBy(web).toEqual([`${SHOP}/?expired`]);
  await window.getByRole("button", { name: "Use another device" }).click();
  await heardBy(web).toEqual([`${SHOP}/?expired`, `${SHOP}/?cross-platform`]);
});
