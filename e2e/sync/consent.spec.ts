import { FirefoxKeystile, until } from "../../harness/firefox.ts";
import { rangeBody } from "../../src/health/testing/range-api.ts";
import { showing } from "../support/either-browser.ts";
import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";
import { test } from "./fixtures.ts";

const BREACH_SERVICE = "https://api.pwnedpasswords.com";

/** Presses a button with a real key, since Firefox prompts for no other, and answers the prompt. Returns its text. */
async function pressAndAnswer(firefox, page, label, answer) {
  await page.bringToFront();
  await showing(page, label);
  await firefox.privileged(() => gBrowser.selectedBrowser.focus());
  await page.evaluate(
    (text) =>
      [...document.querySelectorAll("main button")].find((one) => one.innerText.includes(text)).focus(),
    label,
  );
  await firefox.press("Enter");
  const answerPrompt = (action) => {
    const prompt = PopupNotifications.getNotification("addon-webext-permissions");
    if (!prompt) return null;
    (action === "allow" ? prompt.mainAction : prompt.secondaryActions[0]).callback();
    prompt.remove();
    return JSON.stringify(prompt.options.customElementOptions.strings);
  };
  return until(() => firefox.privileged(answerPrompt, answer), "Firefox's prompt");
}

test("in Firefox nothing is sent without consent, and taking it back stops sync", async ({ web, folder }) => {
  const firefox = await FirefoxKeystile.launch({ web });
  try {
    await firefox.createVault();
    await firefox.addLogin({ origin: "https://shop.example", password: "first secret" });
    web.serve(`${BREACH_SERVICE}/*`, ({ url }) => rangeBody(url.slice(-5), {}, true));
    const page = await firefox.openManager("health");
    await pressAndAnswer(firefox, page, "Check for breaches", "deny");
    await showing(page, "Nothing was sent");
    expect(web.requests.filter(({ url }) => url.startsWith(BREACH_SERVICE))).toEqual([]);
    expect(await pressAndAnswer(firefox, page, "Check for breaches", "allow")).toContain(
      "authentication information",
    );
    await showing(page, "Passwords checked: 1 of 1");

    await page.evaluate(() => void (location.hash = "sync"));
    await showing(page, "Connect a folder");
    const { url, username, password } = folder.server;
    await page.evaluate(
      (values) =>
        document.querySelectorAll("main form input").forEach((input, index) => {
          input.value = values[index];
          input.dispatchEvent(new Event("input"));
        }),
      [url, username, password, PRIMARY_PASSWORD],
    );
    await pressAndAnswer(firefox, page, "Connect", "deny");
    await showing(page, "Sync needs your consent");
    expect(folder.proxy.requests).toEqual([]);
    expect(await pressAndAnswer(firefox, page, "Connect", "allow")).toContain(
      "financial and payment information",
    );
    await showing(page, "Last synced");

    await firefox.control.evaluate(() =>
      chrome.permissions.remove({ data_collection: ["browsingActivity"] }),
    );
    expect(await firefox.request("sync.now")).toMatchObject({ error: { code: "SyncNotAllowed" } });
    await showing(page, "The last sync failed");
    await pressAndAnswer(firefox, page, "Allow…", "allow");
    await showing(page, "Sync is on");
  } finally {
    await firefox.close();
  }
});
