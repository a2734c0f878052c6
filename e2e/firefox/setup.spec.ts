import { FirefoxKeystile } from "../../harness/firefox.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { enter, press, shows } from "./screens.ts";

test("a first run in Firefox sets up the vault, which its recovery key can reset", async ({ web }) => {
  const firefox = await FirefoxKeystile.launch({ web });
  try {
    const page = await firefox.pageAt("#welcome");
    await enter(page, "Primary password", PRIMARY_PASSWORD);
    await enter(page, "Confirm password", PRIMARY_PASSWORD);
    await shows(page, "Strong");
    await press(page, "Create vault");

    await press(page, "I have kept my recovery key somewhere safe");
    const recoveryKey = await page.$eval("output", (output) => output.textContent);
    await press(page, "Continue");
    await shows(page, "about:preferences");
    await press(page, "Open my vault");
    await shows(page, "No logins yet");

    await press(page, "Lock");
    await press(page, "Forgot it?");
    await enter(page, "Recovery key", recoveryKey);
    await enter(page, "New primary password", "seven quiet herons wading");
    await enter(page, "Confirm password", "seven quiet herons wading");
    await press(page, "Reset and unlock");
    await shows(page, "No logins yet");
    expect((await firefox.send("vault.status")).state).toBe("unlocked");

    await press(page, "Settings");
    await press(page, "Change shortcuts");
    const openAddress = () => firefox.privileged(() => globalThis.gBrowser.currentURI.spec);
    await expect.poll(openAddress).toBe("about:addons");
  } finally {
    await firefox.close();
  }
});
