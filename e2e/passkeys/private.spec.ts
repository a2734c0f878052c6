import { placesHolding } from "../support/all-storage.ts";
import { showing, testInBothAlone } from "../support/either-browser.ts";
import { expect } from "../support/fixtures.ts";
import { readDatabase } from "../support/stored-state.ts";
import { begin, call, consent, register, SHOP, signIn, sitePage, storedPasskeys, WINDOW } from "./support.ts";

testInBothAlone(
  "a private window leaves no trace but the passkey that the user saves",
  async (driver, web) => {
    const windowId = await driver.openPrivateWindow(web.serve(`${SHOP}/private`, sitePage()));
    const page = await driver.pageAt("/private");
    await expect.poll(() => page.evaluate(() => "begin" in globalThis)).toBe(true);
    const empty = await readDatabase(driver.control);
    await begin(page, "create");
    await showing(await driver.pageAt(WINDOW), "You are in a private window");
    await consent(driver, "Cancel");
    expect(await readDatabase(driver.control)).toEqual(empty);

    const credential = await register(driver, page, { userName: "private-reader" });
    const saved = await readDatabase(driver.control);
    const signal = (credentialId) =>
      PublicKeyCredential.signalUnknownCredential({ rpId: "shop.example", credentialId });
    await call(page, signal, credential.id);
    await signIn(driver, page, credential);

    await begin(page, () =>
      globalThis.create({ user: { id: globalThis.bytes(), name: "private-other", displayName: "" } }),
    );
    await driver.pageAt(WINDOW);
    const traces = () => placesHolding(driver, { site: "shop.example", account: "private-other" });
    expect(await traces()).toContain("site in session passkey-requests");
    await driver.control.evaluate((id) => chrome.windows.remove(id), windowId);
    await expect.poll(traces).toEqual([]);
    expect(await readDatabase(driver.control)).toEqual(saved);
    expect(await storedPasskeys(driver)).toMatchObject([{ username: "private-reader", timesUsed: 0 }]);
  },
);
