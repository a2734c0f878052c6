import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ALL_KINDS } from "../../src/record/kinds/index.ts";
import { kindOf } from "../../src/record/record.ts";
import { newAttachment } from "../../src/record/fields/attachment.ts";
import { AWKWARD_RECORDS } from "../../src/formats/testing/awkward-items.ts";
import { byId } from "../../src/formats/testing/awkward-logins.ts";
import { press, showing } from "../support/either-browser.ts";
import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";
import { enter, labelled } from "../support/labelled.ts";
import { openInKeePassXC, ringAlarm, settledStatus, test } from "./support.ts";

const SCAN = newAttachment(
  "scan.bin",
  Uint8Array.from({ length: 300_000 }, (_, index) => (index * index) % 251),
);

async function everythingIn(driver) {
  const { ticket, chunks } = await driver.send("export.begin", {
    password: PRIMARY_PASSWORD,
    withItems: true,
  });
  const records = [];
  for (let index = 0; index < chunks; index++)
    records.push(...JSON.parse(await driver.send("export.next", { ticket })));
  for (const file of records.flatMap(({ attachments = [] }) => attachments))
    file.data = await driver.send("attachments.read", { digest: file.digest });
  return byId(records);
}

async function keepRecoveryKey(welcome) {
  await welcome.$eval("input[type=checkbox]", (box) => box.click());
  await press(welcome, "Continue");
}

async function setUpWithBackups(driver) {
  const welcome = await driver.pageAt("#welcome");
  await enter(welcome, "Primary password", PRIMARY_PASSWORD);
  await enter(welcome, "Confirm password", PRIMARY_PASSWORD);
  await press(welcome, "Create vault");
  await showing(welcome, "Keep your recovery key");
  await keepRecoveryKey(welcome);
  await press(welcome, "Turn on automatic backups");
  await showing(welcome, "Automatic backups are on");
}

/** No driver can choose a file in Firefox's extension pages, so the page is handed one. */
async function chooseBackup(welcome, name, bytes) {
  await (
    await labelled(welcome, "Backup file")
  ).evaluate(
    (input, [name, base64]) => {
      const chosen = new DataTransfer();
      chosen.items.add(new File([Uint8Array.fromBase64(base64)], name));
      input.files = chosen.files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
    },
    [name, bytes.toString("base64")],
  );
}

for (const browser of ["Chromium", "Firefox"]) {
  test(`a vault of every kind outlives its profile, with nothing asked after set-up (${browser})`, async ({
    computer,
  }) => {
    test.slow();
    const first = await computer.launch(browser);
    await setUpWithBackups(first);
    await settledStatus(first);
    await first.send("quickUnlock.setPin", { password: PRIMARY_PASSWORD, pin: "402917" });
    await first.send("vault.lock");
    await first.stopWorker();

    // From here on, no part of this browser has the primary password.
    await first.send("quickUnlock.withPin", { pin: "402917" });
    await first.send("logins.addMany", { logins: AWKWARD_RECORDS.filter(({ kind }) => !kind) });
    await first.send("items.addMany", { items: AWKWARD_RECORDS.filter(({ kind }) => kind) });
    await first.send("items.add", { item: { kind: "note", title: "Passport", attachments: [SCAN] } });
    await ringAlarm(first);
    const { files, trouble } = await settledStatus(
      first,
      ({ files, trouble }) => files.length > 0 || trouble,
    );
    expect([trouble, files.map(({ name }) => name)]).toEqual([null, computer.backups()]);
    const before = await everythingIn(first);
    expect(new Set(before.map(kindOf))).toEqual(new Set(ALL_KINDS));
    await computer.destroy(first);

    const [name] = computer.backups();
    const path = join(computer.folder, name);
    expect(openInKeePassXC(path, PRIMARY_PASSWORD)).toContain('"Passport"');

    const second = await computer.launch(browser);
    const welcome = await second.pageAt("#welcome");
    await press(welcome, "Restore from a backup");
    await chooseBackup(welcome, "logins.csv", Buffer.from("url,username,password\nhttps://a.example,a,b"));
    await press(welcome, "Open backup");
    await showing(welcome, "This is not a Keystile backup");
    await chooseBackup(welcome, name, readFileSync(path));
    await enter(welcome, "The backup's password", "an older password");
    await press(welcome, "Open backup");
    await showing(welcome, "It opens with the primary password that you set on");
    expect(await second.send("vault.status")).toEqual({ state: "absent" });
    await enter(welcome, "The backup's password", PRIMARY_PASSWORD);
    await press(welcome, "Open backup");
    await showing(welcome, `This backup holds ${before.length} items`);
    await press(welcome, "Restore");
    await showing(welcome, "Keep your recovery key");
    expect(await everythingIn(second)).toEqual(before);
  });
}
