import { firstReleaseBuild } from "../../harness/first-release.ts";
import { attachment, card, note } from "../../src/record/testing/items.ts";
import { SHOP, signInForm } from "../popup/support.ts";
import { expect, PRIMARY_PASSWORD } from "../support/fixtures.ts";
import { test } from "./fixtures.ts";

test("a browser on the first release keeps syncing logins, and harms nothing else", async ({
  keystile: fresh,
  launchKeystile,
  folder,
  web,
}) => {
  test.slow();
  const old = await launchKeystile({ extension: firstReleaseBuild() });
  await old.createVault();
  const { id } = await old.addLogin({ origin: SHOP, username: "reader", password: "first" });
  await folder.connect(old);
  await folder.connect(fresh);
  const settle = async () => {
    for (const device of [fresh, old, fresh]) await device.send("sync.now");
  };
  const tabId = await old.tabIdOf(await old.open(web.serve("https://www.shop.example/", signInForm())));
  const offeredByOld = async () =>
    (await old.send("tab.context", { tabId })).logins.filter(({ match }) => match);

  const scan = attachment("scan.txt", "a scan");
  await fresh.send("items.addMany", { items: [card(), note({ attachments: [scan] })] });
  await fresh.send("logins.update", { id, changes: { tags: ["home"], attachments: [scan] } });
  await old.send("logins.update", { id, changes: { password: "second" } });
  await settle();
  expect(await offeredByOld()).toHaveLength(1);
  await fresh.send("logins.update", { id, changes: { rule: "host" } });
  await settle();
  expect(await offeredByOld()).toEqual([]);

  // A new primary password makes the old release write the whole folder again.
  await old.send("vault.changePassword", { password: PRIMARY_PASSWORD, newPassword: "a later password" });
  await old.send("sync.now");
  const third = await launchKeystile();
  await folder.connect(third, "a later password");
  expect(await third.allLogins()).toMatchObject([
    { origin: SHOP, password: "second", rule: "host", tags: ["home"], attachments: [{ name: "scan.txt" }] },
  ]);
  expect((await third.send("items.search")).items).toMatchObject([{ kind: "card" }, { kind: "note" }]);
  expect(await third.send("attachments.read", { digest: scan.digest })).toBe(scan.data);
});
