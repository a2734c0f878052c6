import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AWKWARD_LOGINS, byId } from "../../src/formats/testing/awkward-logins.ts";
import { until } from "../../harness/firefox.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { chooseFile, confirmImport, exportFile, storedLogins } from "./pages.ts";

const TIMES = {
  timeCreated: 1_600_000_000_123,
  timeLastUsed: 1_700_000_000_456,
  timePasswordChanged: 1_650_000_000_789,
};
const LOGINS = [
  { origin: "https://any.example", formActionOrigin: "", httpRealm: null, username: "", password: "=1+1" },
  {
    origin: "https://intranet.example:8443",
    formActionOrigin: null,
    httpRealm: 'Stäff, "only"',
    username: "work-account",
    password: "007",
  },
  {
    origin: "https://shop.example",
    formActionOrigin: "https://login.shop.example",
    httpRealm: null,
    username: "reader",
    password: ' pä"ss, \\word 🔑',
  },
].map((login, index) => ({ ...login, ...TIMES, id: `{00000000-0000-4000-8000-00000000000${index}}` }));

/** Imports a file with Firefox's own importer, and exports with its own exporter. */
async function throughFirefox({ from, to }) {
  const { LoginCSVImport } = ChromeUtils.importESModule("resource://gre/modules/LoginCSVImport.sys.mjs");
  const { LoginExport } = ChromeUtils.importESModule("resource://gre/modules/LoginExport.sys.mjs");
  await LoginCSVImport.importFromCSV(from);
  await LoginExport.exportAsCSV(to);
  const logins = await Services.logins.getAllLogins();
  return logins.map((login) => {
    const { guid, origin, formActionOrigin, httpRealm, username, password } = login.QueryInterface(
      Ci.nsILoginMetaInfo,
    );
    return { id: guid, origin, formActionOrigin, httpRealm, username, password };
  });
}

test("Firefox imports our CSV and we import its export, an HTTP auth login included", async ({
  keystile,
  firefox,
}) => {
  await keystile.send("logins.addMany", { logins: LOGINS });
  const paths = { from: join(firefox.profile, "ours.csv"), to: join(firefox.profile, "theirs.csv") };
  writeFileSync(paths.from, (await exportFile(keystile, "Export CSV")).bytes);
  const inFirefox = await firefox.privileged(throughFirefox, paths);
  expect(byId(inFirefox).map((login) => ({ ...login, ...TIMES }))).toEqual(LOGINS);

  await keystile.send("logins.removeMany", { ids: LOGINS.map(({ id }) => id) });
  await keystile.send("trash.empty");
  await confirmImport(await chooseFile(keystile, "logins.csv", readFileSync(paths.to)));
  expect(byId(await storedLogins(keystile))).toMatchObject(LOGINS);
});

/** Puppeteer cannot type or click in Firefox's extension pages, so these act from inside the page. */
const press = (page, name) =>
  until(
    () =>
      page.evaluate((text) => {
        const found = [...document.querySelectorAll("button")].find((button) =>
          button.textContent.startsWith(text),
        );
        found?.click();
        return Boolean(found);
      }, name),
    name,
  );

const typePassword = (page) =>
  until(
    () =>
      page.evaluate(
        (value) =>
          Object.assign(document.querySelector("[type=password]"), { value }).dispatchEvent(
            new Event("input"),
          ),
        PRIMARY_PASSWORD,
      ),
    "a password field",
  );

test("the Firefox build makes a backup and restores it", async ({ firefox }) => {
  const downloads = join(firefox.profile, "downloads");
  mkdirSync(downloads, { recursive: true });
  await firefox.privileged((folder) => {
    Services.prefs.setIntPref("browser.download.folderList", 2);
    Services.prefs.setStringPref("browser.download.dir", folder);
  }, downloads);
  await firefox.send("logins.addMany", { logins: AWKWARD_LOGINS });
  const page = await firefox.openManager("export");
  await press(page, "Make a backup");
  await typePassword(page);
  await press(page, "Download");
  const backup = await until(() => {
    const path = join(downloads, readdirSync(downloads).find((name) => name.endsWith(".kdbx")) ?? "none");
    const bytes = existsSync(path) && readFileSync(path);
    return bytes.length > 0 && bytes;
  }, "the download");

  await firefox.send("logins.removeMany", { ids: AWKWARD_LOGINS.map(({ id }) => id) });
  await firefox.send("trash.empty");
  await page.evaluate(() => void (location.hash = "import"));
  const choose = (bytes) => {
    const [input, transfer] = [document.querySelector("[type=file]"), new DataTransfer()];
    transfer.items.add(new File([Uint8Array.from(bytes)], "backup.kdbx"));
    return Object.assign(input, { files: transfer.files }).dispatchEvent(new Event("change"));
  };
  await until(() => page.evaluate(choose, [...backup]), "the file input");
  await typePassword(page);
  await press(page, "Continue");
  await press(page, "Import 5");
  await until(
    () => page.evaluate(() => document.body.textContent.includes("Imported 5 items")),
    "the result",
  );
  expect(byId(await storedLogins(firefox))).toEqual(byId(AWKWARD_LOGINS));
});
