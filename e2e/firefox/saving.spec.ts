import { openSite, READER, serveSite, SHOP, signIn } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { clickInOverlay, controlOf } from "./overlays.ts";

test("a sign-in is saved after a redirect, a lock and a suspended background page", async ({
  firefox,
  web,
}) => {
  await firefox.send("vault.lock");
  const page = await openSite(firefox, web, signIn());
  web.serve(`${SHOP}/session`, {
    status: 303,
    headers: { location: serveSite(web, "Hello", "https://app.example/") },
  });
  await page.type("#username", READER.username);
  await page.type("#password", READER.password);
  await Promise.all([page.waitForNavigation(), page.keyboard.press("Enter")]);
  await controlOf(firefox, page, "prompt", "Unlock");
  await firefox.stopWorker();
  await firefox.unlock();
  await clickInOverlay(firefox, page, "prompt", "Save");
  await expect.poll(() => firefox.allLogins()).toMatchObject([{ ...READER, formActionOrigin: SHOP }]);
});
