import { FirefoxKeystile } from "../../harness/firefox.ts";
import { expect, test } from "../support/fixtures.ts";

const LOCKED = { state: "locked" };

test("closing the last window locks, though Chromium keeps running", async ({ launchKeystile }) => {
  const keystile = await launchKeystile({ args: ["--keep-alive-for-test"] });
  await keystile.createVault();
  await keystile.control.evaluate(async () => chrome.windows.remove((await chrome.windows.create()).id));
  expect(await keystile.send("vault.status")).toEqual({ state: "unlocked" });

  const worker = keystile.context.serviceWorkers()[0];
  for (const page of keystile.pages()) await page.close();
  await expect.poll(() => worker.evaluate(() => chrome.storage.session.get("unlocked"))).toEqual({});
  keystile.control = await keystile.open(`${keystile.origin}/manifest.json`);
  expect(await keystile.send("vault.status")).toEqual(LOCKED);
  await keystile.kill();
});

test("closing the last window locks, though Firefox keeps running", async ({ web }) => {
  const firefox = await FirefoxKeystile.launch({ web });
  try {
    await firefox.createVault();
    await firefox.stopWorker();
    await firefox.closeAndReopenWindows((session) => !session.unlocked);
    expect(await firefox.send("vault.status")).toEqual(LOCKED);
  } finally {
    await firefox.close();
  }
});
