import { createHash, randomBytes } from "node:crypto";
import { basic, newOrigin } from "../http-auth/servers.ts";
import { AUTH_PAGE, saveLogin, submitLogin } from "../http-auth/support.ts";
import { placesHolding } from "../support/all-storage.ts";
import { openTab, press, showing } from "../support/either-browser.ts";
import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";
import { spareCaughtUp } from "../support/stored-state.ts";
import { test } from "../sync/fixtures.ts";

const FORM = `<form method="post" action="/session"><input id="username" name="username" autocomplete="username">
  <input id="password" name="password" type="password"><button>Sign in</button></form>`;

/** Hands out secrets that can be told apart, and remembers them by name. */
function secretKeeper() {
  const secrets = { "primary password": PRIMARY_PASSWORD };
  const secret = (name) => {
    secrets[name] ??= `zq.${name.replaceAll(" ", ".")}.7`;
    return secrets[name];
  };
  const account = (name) => ({ username: secret(`${name} username`), password: secret(`${name} password`) });
  return { secrets, secret, account };
}

/** Runs with Firefox's privileges: the addresses of the frames in the tab at this address. */
const framesInFirefox = (url) =>
  [...Services.wm.getEnumerator("navigator:browser")]
    .flatMap(({ gBrowser }) => gBrowser.browsers)
    .filter(({ currentURI }) => currentURI.spec === url)
    .flatMap(({ browsingContext }) => browsingContext.getAllBrowsingContextsInSubtree())
    .map(({ currentURI }) => currentURI?.spec);

async function overlayLoaded(driver, page, name) {
  const url = await page.evaluate(() => location.href);
  const frames = async () =>
    (await driver.privileged?.(framesInFirefox, url)) ?? page.frames().map((frame) => frame.url());
  await expect.poll(frames).toContainEqual(expect.stringContaining(`/pages/${name}/`));
}

async function openForm(driver, web, origin) {
  web.serve(`${origin}/session`, "<h1>Hello</h1>");
  return driver.open(web.serve(origin, FORM));
}

async function submit({ driver, web }, { username, password }) {
  const page = await openForm(driver, web, newOrigin());
  await page.type("#username", username);
  await page.type("#password", password);
  await page.keyboard.press("Enter");
  await showing(page, "Hello");
  await overlayLoaded(driver, page, "prompt");
}

async function useForms(setting, { secret, account }) {
  const { driver, web } = setting;
  const origin = newOrigin();
  const { id } = await driver.addLogin({ origin, ...account("saved"), notes: secret("notes") });
  const page = await openForm(driver, web, origin);
  await page.click("#username");
  await overlayLoaded(driver, page, "menu");
  expect(await driver.send("tab.fill", { tabId: await driver.tabIdOf(page), id })).toMatchObject({
    filled: true,
  });
  await submit(setting, account("submitted"));
}

async function useOwnPages({ driver, folder }, { secrets, secret, account }) {
  secrets["sync password"] = folder.server.password;
  await folder.connect(driver);
  await driver.send("generated.keep", { password: secret("generated") });
  const imported = { origin: newOrigin(), formActionOrigin: "", ...account("imported") };
  await driver.send("import.stage", { ticket: "import", index: 0, chunk: JSON.stringify([imported]) });
  await driver.send("export.begin", { password: PRIMARY_PASSWORD });
  const manager = await driver.openManager();
  await showing(manager, secret("saved username"));
  await manager.type("input[type=search]", secret("search"));
  const popup = await driver.openPopup();
  await popup.waitForSelector("input[type=search]");
  await popup.type("input[type=search]", secret("saved username"));
  await driver.send("draft.set", { name: "popup", json: JSON.stringify(account("draft")) });
  return manager;
}

/** Leaves two windows open whose answers wait for a reload: one chosen after a rejection, and one typed. */
async function useHttpAuth({ driver, web }, { account }) {
  const answers = [
    (window) => press(window, account("rejected").username),
    (window) => submitLogin(window, account("typed")),
  ];
  const windows = [];
  for (const [index, answer] of answers.entries()) {
    const origin = newOrigin();
    if (index === 0) await saveLogin(driver, origin, account("rejected"));
    web.serve(`${origin}/data`, basic());
    await openTab(driver, web.serve(origin, `<script>fetch("/data")</script>`));
    const window = await driver.pageAt(AUTH_PAGE, { except: windows });
    windows.push(window);
    await showing(window, "Username");
    await driver.stopWorker();
    await answer(window);
    await showing(window, "Reload the page");
  }
}

async function useQuickUnlock({ driver }, { secrets, secret }) {
  const password = PRIMARY_PASSWORD;
  const credential = { id: "AAAA", transports: [], input: "BBBB" };
  secrets["device's secret"] = randomBytes(32).toString("base64");
  await driver.send("quickUnlock.setPin", { password, pin: secret("PIN") });
  await driver.send("quickUnlock.setDevice", { password, credential, secret: secrets["device's secret"] });
}

async function useBackups({ driver }, { secrets }) {
  const sha256 = (data) => createHash("sha256").update(data).digest();
  secrets["KeePass's hash of the password"] = sha256(sha256(PRIMARY_PASSWORD)).toString("base64");
  await driver.privileged?.((folder) => {
    Services.prefs.setIntPref("browser.download.folderList", 2);
    Services.prefs.setStringPref("browser.download.dir", folder);
  }, driver.profile);
  await driver.send("autoBackup.turnOn", { password: PRIMARY_PASSWORD });
  await expect
    .poll(async () => (await driver.send("autoBackup.status")).files, { timeout: 30_000 })
    .toHaveLength(1);
}

/** The page in which a backup is made holds every record while it is open. */
const hiddenPages = ({ control }) =>
  control.evaluate(async () =>
    (await chrome.runtime.getContexts({})).filter(({ documentUrl }) => documentUrl?.includes("/offscreen/")),
  );

async function expectNothingReadable(setting) {
  const { driver } = setting;
  const keeper = secretKeeper();
  await useForms(setting, keeper);
  await useHttpAuth(setting, keeper);
  await useQuickUnlock(setting, keeper);
  await useBackups(setting, keeper);
  const manager = await useOwnPages(setting, keeper);
  const { unlocked } = await driver.control.evaluate(() => chrome.storage.session.get("unlocked"));
  keeper.secrets["data key"] = unlocked.dataKey;
  await spareCaughtUp(driver);
  expect(await placesHolding(driver, keeper.secrets)).toContain("data key in session unlocked");

  const interrupted = driver.request("autoBackup.now");
  await driver.send("vault.lock");
  await interrupted;
  expect(await hiddenPages(driver)).toEqual([]);
  await driver.send("generated.keep", { password: keeper.secret("generated while locked") });
  await submit(setting, keeper.account("locked"));
  await showing(manager, "Keystile is locked");
  expect(await placesHolding({ control: manager }, keeper.secrets)).toEqual([]);

  await driver.stopWorker();
  await driver.send("quickUnlock.withPin", { pin: keeper.secret("PIN") });
  // The browser is shared with other tests, and these two are kept apart from the vault.
  await Promise.all([driver.send("quickUnlock.removePin"), driver.send("quickUnlock.removeDevice")]);
  expect(await driver.send("draft.get", { name: "popup" })).toContain(keeper.secret("draft password"));
  expect((await driver.send("generated.list")).map(({ password }) => password)).toEqual([
    keeper.secret("generated while locked"),
    keeper.secret("generated"),
  ]);
}

const TITLE = "after every feature was used, locking leaves no secret readable, and loses none";

test(`${TITLE} (Chromium)`, ({ keystile, web, folder }) =>
  expectNothingReadable({ driver: keystile, web, folder }));
test(`${TITLE} (Firefox)`, ({ firefox, web, folder }) =>
  expectNothingReadable({ driver: firefox, web, folder }));
