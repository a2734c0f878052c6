import { attachment, note } from "../../src/record/testing/items.ts";
import { button, SHOP } from "../popup/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect } from "../support/fixtures.ts";
import { test } from "./fixtures.ts";

const rowWith = (page, text) => page.locator("#record-history .detail-row").filter({ hasText: text });

test("a conflict is marked until its history is opened, where any value can be restored", async ({
  keystile: a,
  launchKeystile,
  folder,
}) => {
  const customFields = (pin, branch) => [
    { name: "PIN", value: pin, hidden: true },
    { name: "Branch", value: branch },
  ];
  const attachments = [attachment("scan.txt", "a scan")];
  const { id } = await a.send("items.add", {
    item: note({ title: "Bank", customFields: customFields("1111", "Leeds"), attachments }),
  });
  const b = await launchKeystile();
  for (const device of [a, b]) await folder.connect(device);
  await b.send("sync.disconnect");
  await a.send("items.update", {
    id,
    changes: { title: "Savings", customFields: customFields("2222", "Leeds") },
  });
  await a.send("sync.now");
  await b.send("items.update", {
    id,
    changes: { title: "Current account", customFields: customFields("1111", "York"), attachments: null },
  });
  await folder.connect(b);
  await b.send("sync.now");
  expect((await b.send("items.get", { id })).customFields).toEqual(customFields("2222", "York"));

  const page = await b.openManager(`logins/${id}`);
  const listed = page.getByRole("row").filter({ hasText: "Current account" });
  await expect(listed).toContainText("Conflict");
  await button(page, "Review").click();
  await expect(rowWith(page, "Savings")).toContainText(/Conflict.*on another device \(Chrome, /);
  await expect(listed).not.toContainText("Conflict");
  await expect(rowWith(page, "scan.txt")).toContainText(/Removed .* on this device/);
  expect(await page.content()).not.toContain("1111");
  await expectAccessible(page);

  await button(rowWith(page, "Savings"), "Restore").click();
  await expect(page.getByRole("heading", { name: "Savings" })).toBeVisible();
  await button(rowWith(page, "scan.txt"), "Restore").click();
  await expect(rowWith(page, "scan.txt")).toBeHidden();
  expect(await b.send("attachments.read", { digest: attachments[0].digest })).toBe(attachments[0].data);

  await button(page, "Clear history").click();
  await button(page.getByRole("dialog"), "Clear history").click();
  await expect(page.locator("#record-history")).toBeHidden();
});

test("connecting a restored vault announces what was deleted since", async ({
  keystile: a,
  launchKeystile,
  folder,
}) => {
  const login = await a.addLogin({ origin: SHOP, username: "reader", password: "secret" });
  await folder.connect(a);
  await a.send("logins.remove", { id: login.id });
  await a.send("sync.now");
  const b = await launchKeystile();
  await b.createVault();
  await b.send("logins.addMany", { logins: [login] });
  await folder.connect(b);
  const page = await b.openManager("sync");
  await expect(page.getByText("1 item from your backup had been deleted")).toBeVisible();
  await page.getByRole("link", { name: "Open the Trash" }).click();
  await expect(button(page, "Restore")).toBeVisible();
});
