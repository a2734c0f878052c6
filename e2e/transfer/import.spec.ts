import { NO_SITE } from "../../src/record/fields/no-site.ts";
import { BITWARDEN_SAMPLE } from "../../src/formats/testing/bitwarden-samples.ts";
import { lines } from "../../src/formats/testing/files.ts";
import { jsonPieces } from "../../src/formats/json/write.ts";
import { attachment, note } from "../../src/record/testing/items.ts";
import { fixupRecord } from "../../src/record/validate.ts";
import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";
import { button, chooseFile, confirmImport } from "./pages.ts";

const MARKUP = `<img src=x onerror=alert(1)> שלום ${"long".repeat(200)}`;
const CHROME_FILE = lines(
  "name,url,username,password,note",
  "Shop,https://shop.example/,reader,same secret,A note",
  "Mail,mail.example, reader,mail secret,",
  `${MARKUP},,,wifi key,`,
  "Split,https://split.example/,reader,com,ma,note",
);

test("a dropped file is previewed, imported once, and undone", async ({ keystile }) => {
  const held = await keystile.addLogin({
    origin: "https://shop.example",
    username: "reader",
    password: "same secret",
  });
  const page = await keystile.openManager("import");
  await expect(page.getByText("Drop an exported file here")).toBeVisible();
  await expectAccessible(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "passwords.csv"));
    return transfer;
  }, CHROME_FILE);
  await page.getByText("Drop an exported file here").dispatchEvent("drop", { dataTransfer });

  await expect(page.getByText("passwords.csv · Chrome, Edge CSV")).toBeVisible();
  await expect(page.getByRole("list", { name: "1 left out" })).toHaveText(
    /Row 5\s*It has more cells than the header/,
  );
  for (const [group, text] of [
    ["2 new", MARKUP.slice(0, 40)],
    ["1 merged", "Shop"],
    ["1 to check", "Spaces around its username"],
  ]) {
    await page.locator("summary", { hasText: group }).press("Enter");
    await expect(page.getByRole("list", { name: group })).toContainText(text);
  }
  await expectAccessible(page);
  await expectNoOverflow(page);
  expect(await keystile.allLogins()).toEqual([held]);

  await keystile.stopWorker();
  await confirmImport(page);
  await expectAccessible(page);
  const imported = await keystile.allLogins();
  expect(imported).toMatchObject([
    { origin: NO_SITE, password: "wifi key" },
    { origin: "https://mail.example" },
    { id: held.id, notes: "A note" },
  ]);

  await chooseFile(keystile, "passwords.csv", CHROME_FILE, page);
  await expect(page.getByText("there is nothing to import")).toBeVisible();
  expect(await keystile.allLogins()).toEqual(imported);

  await keystile.stopWorker();
  await page.reload();
  await button(page, "Undo import").press("Enter");
  await expect(page.getByText("2 removed, 1 put back")).toBeVisible();
  expect(await keystile.allLogins()).toEqual([held]);
});

test("the page tells how to export, counts each kind, and stores attachments", async ({ keystile }) => {
  const page = await keystile.openManager("import");
  await page.getByRole("radio", { name: "Bitwarden" }).check();
  await expect(page.getByRole("list", { name: "How to export" })).toContainText("Export vault");
  await expectAccessible(page);

  await chooseFile(keystile, "export.zip", BITWARDEN_SAMPLE.file, page);
  await expect(page.getByRole("list", { name: "In this file" }).getByRole("listitem")).toHaveText([
    ...["1 login", "2 passkeys", "1 account without a password", "1 card", "1 identity", "5 notes"],
    "3 attachments",
  ]);
  await expectAccessible(page);
  await confirmImport(page);
  const [{ id }] = (await keystile.send("logins.search")).items;
  await keystile.send("records.confirm", { id, password: PRIMARY_PASSWORD });
  const { attachments } = await keystile.send("logins.get", { id });
  expect(atob(await keystile.send("attachments.read", { digest: attachments[0].digest }))).toMatch(
    /^An attachment/,
  );
  expect((await keystile.send("items.search", { query: "" })).total).toBe(10);
});

test("the preview asks what LastPass's entities mean", async ({ keystile }) => {
  const file = lines("url,username,password,extra,name,grouping", "https://shop.example,,a&amp;b,,Shop,");
  const page = await chooseFile(keystile, "lastpass.csv", file);
  await expect(page.getByRole("radio", { name: "a&amp;b" })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("radio", { name: "a&b" }).click();
  await expect(page.getByText("0 to check")).toBeVisible();
  await confirmImport(page);
  expect(await keystile.allLogins()).toMatchObject([{ password: "a&b" }]);
});

test("an entry without an address is shown as having no site, and is never filled", async ({
  keystile,
  web,
}) => {
  const page = await chooseFile(keystile, "keys.csv", lines("Name,Password", "Attic Wi-Fi,wifi key"));
  await confirmImport(page);
  await page.getByRole("link", { name: "View your vault" }).click();
  await page.getByText("Attic Wi-Fi").first().click();
  await expect(page.getByText("No site").first()).toBeVisible();

  web.serve("https://shop.example/", '<form><input name="user"><input type="password"></form>');
  const site = await keystile.open("https://shop.example/");
  const [{ id }] = await keystile.allLogins();
  const reply = await keystile.request("tab.fill", { tabId: await keystile.tabIdOf(site), id });
  expect(reply).toMatchObject({ value: { filled: false } });
  await expect(site.locator("[type=password]")).toHaveValue("");
});

test("columns that cannot be told are mapped by the user", async ({ keystile }) => {
  const page = await chooseFile(keystile, "list.csv", lines("A;B;C", "s3cret;shop.example;reader"));
  await button(page, "Continue").click();
  await expect(page.getByRole("alert")).toHaveText("Choose the column that holds the passwords.");
  await expectAccessible(page);
  for (const [column, label] of [
    ["A", "Password"],
    ["B", "Web address"],
    ["C", "Username"],
  ])
    await page.getByRole("combobox", { name: column, exact: true }).selectOption({ label });
  await button(page, "Continue").click();
  await confirmImport(page);
  expect(await keystile.allLogins()).toMatchObject([
    { origin: "https://shop.example", username: "reader", password: "s3cret" },
  ]);
});

test("an encoding that cannot be told is chosen by the user", async ({ keystile }) => {
  const file = Buffer.concat([
    Buffer.from("url,password\nshop.example,"),
    Buffer.from("efe0f0eeebfc0a", "hex"),
  ]);
  const page = await chooseFile(keystile, "list.csv", file);
  await page.getByLabel("Text encoding").selectOption("windows-1251");
  await expectAccessible(page);
  await button(page, "Continue").click();
  await confirmImport(page);
  expect(await keystile.allLogins()).toMatchObject([{ password: "пароль" }]);
});

test("a damaged file gives its cause and changes nothing", async ({ keystile }) => {
  const page = await chooseFile(
    keystile,
    "cut.csv",
    'url,username,password\nshop.example,reader,whole\nmail.example,reader,"cu',
  );
  await expect(page.getByRole("alert")).toHaveText(/damaged or cut short.*See row 3/);
  expect(await keystile.allLogins()).toEqual([]);
});

test("a file of several chunks shows progress, and never commits in part", async ({ keystile }) => {
  const rows = Array.from({ length: 6 }, (_, index) => `site${index}.example,secret,${"n".repeat(300_000)}`);
  const page = await keystile.openManager("import");
  await page.evaluate(() => {
    globalThis.progress = new Set();
    const note = () => globalThis.progress.add(document.querySelector("[role=progressbar]")?.ariaValueNow);
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  await chooseFile(keystile, "notes.csv", lines("url,password,notes", ...rows), page);
  await expect(button(page, "Import 6 logins")).toBeVisible();
  expect(await page.evaluate(() => [...globalThis.progress].filter(Boolean))).toEqual(["25", "50", "75"]);

  const chunk = JSON.stringify([{ origin: "https://part.example", formActionOrigin: "", password: "p" }]);
  await keystile.send("import.stage", { ticket: "another tab", index: 0, chunk });
  expect(await keystile.request("import.commit", { ticket: "another tab", chunks: 2 })).toMatchObject({
    error: { code: "TransferInterrupted" },
  });
  await confirmImport(page);
  expect((await keystile.send("logins.search")).total).toBe(6);
});

test("a file restores the attachments that this device lacks, though it changes no item", async ({
  keystile,
}) => {
  const { data, ...reference } = attachment("scan.txt", "a scan");
  const record = fixupRecord(note({ id: "passport", timeCreated: 1, attachments: [reference] }));
  await keystile.send("items.addMany", { items: [record] });
  const read = () => keystile.request("attachments.read", { digest: reference.digest });
  expect(await read()).toMatchObject({ error: { code: "NoSuchAttachment" } });

  const file = jsonPieces([{ ...record, attachments: [{ ...reference, data }] }]).join("");
  const page = await chooseFile(keystile, "keystile.json", file);
  await button(page, "Restore 1 attachment").click();
  await expect(page.getByText("Restored 1 attachment.")).toBeVisible();
  expect(await read()).toEqual({ ok: true, value: data });
  await chooseFile(keystile, "keystile.json", file, page);
  await expect(page.getByText("there is nothing to import")).toBeVisible();
});
