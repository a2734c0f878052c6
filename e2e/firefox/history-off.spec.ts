import { FirefoxKeystile } from "../../harness/firefox.ts";
import { showing } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";

test('"Never remember history" is named as the cause, with the remedy', async ({ web }) => {
  const prefs = { "browser.privatebrowsing.autostart": true };
  const firefox = await FirefoxKeystile.launch({ web, prefs, inPrivateWindows: true });
  try {
    for (const page of [await firefox.pageAt("#welcome"), await firefox.openPopup()]) {
      await showing(page, "Never remember history");
      await showing(page, "Clear history when Firefox closes");
    }
    const { error } = await firefox.request("vault.create", { password: "never stored" });
    expect(error.code).toBe("HistoryOff");
  } finally {
    await firefox.close();
  }
});
