import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FirefoxKeystile } from "../../harness/firefox.ts";
import { expect, test } from "../support/fixtures.ts";
import { spareCaughtUp } from "../support/stored-state.ts";

function mainDatabaseFile(profile) {
  const folder = join(profile, "storage", "default");
  const files = readdirSync(folder, { recursive: true })
    .filter((path) => /^moz-extension.*\.sqlite$/.test(path))
    .map((path) => join(folder, path))
    .filter(
      (path) => readFileSync(path).includes("keystile") && !readFileSync(path).includes("keystile-spare"),
    );
  expect(files).toHaveLength(1);
  return files[0];
}

test("a database file that Firefox cannot open is made good from the spare copy", async ({ web }) => {
  const firefox = await FirefoxKeystile.launch({ web });
  try {
    await firefox.createVault();
    const saved = await firefox.addLogin({
      origin: "https://shop.example",
      username: "reader",
      password: "s3cret",
    });
    await spareCaughtUp(firefox);
    await firefox.stopWorker();
    // Makes Firefox close the files, as it does when it quits.
    await firefox.privileged(() => {
      Services.prefs.setBoolPref("dom.quotaManager.testing", true);
      return new Promise((resolve) => (Services.qms.reset().callback = () => resolve(null)));
    });
    writeFileSync(mainDatabaseFile(firefox.profile), "not a database ".repeat(1000));

    expect(await firefox.allLogins()).toEqual([saved]);
    expect(await firefox.send("vault.damage")).toEqual({ parts: 0, restoredAt: expect.any(Number) });
  } finally {
    await firefox.close();
  }
});
