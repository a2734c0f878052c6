import { readdirSync, readFileSync } from "node:fs";
import { rangeBody } from "../../src/health/testing/range-api.ts";
import { openSite, SHOP, signIn } from "../filling/sites.ts";
import { showing, testInBoth } from "../support/either-browser.ts";
import { expect, PRIMARY_PASSWORD, test } from "../support/fixtures.ts";

const MESSAGES = new URL("../../extension/messages/", import.meta.url);
const PIN = "482913";
/** Every secret below holds it. */
const MARK = "s3cr3t";
const FILE = btoa(`${MARK} in a file`);
const SECRETS = {
  reprompt: true,
  notes: `${MARK} notes`,
  customFields: [{ name: "PIN", value: `${MARK} field` }],
  attachments: [{ name: "scan.txt", data: FILE }],
};
const TOTP = "JBSWY3DPEHPK3PXP";
const BANK = {
  origin: SHOP,
  formActionOrigin: "",
  title: "Bank",
  username: "reader",
  password: `${MARK} now`,
};
const guardedLogin = (driver, more = {}) =>
  driver.send("logins.add", { login: { ...BANK, ...SECRETS, ...more } });

async function allRequests() {
  const files = readdirSync(MESSAGES).map((name) => new URL(name, MESSAGES));
  const defining = files.filter((file) => /^export const \w+Requests\b/m.test(readFileSync(file, "utf8")));
  const exported = (await Promise.all(defining.map((file) => import(file.href)))).flatMap(Object.entries);
  return Object.assign({}, ...exported.filter(([name]) => name.endsWith("Requests")).map(([, all]) => all));
}

/** Arguments that a schema accepts, from `known` wherever a name is found there. */
function argumentsFor(schema, known, name) {
  if (name in known) return known[name];
  if (schema.entries) {
    const entries = Object.entries(schema.entries);
    return Object.fromEntries(entries.map(([key, part]) => [key, argumentsFor(part, known, key)]));
  }
  if (schema.type === "union") return argumentsFor(schema.options[0], known);
  if (schema.type === "picklist") return schema.options[0];
  return { string: "x", number: 0, boolean: true, array: [], custom: {}, nullable: null }[schema.type];
}

const button = (page, name) => page.getByRole("button", { name, exact: true });

async function enterPassword(page) {
  await page.getByLabel("Primary password", { exact: true }).fill(PRIMARY_PASSWORD);
  await button(page, "Continue").click();
}

test("after a PIN unlock, no request shows, changes or erases a guarded record", async ({
  launchKeystile,
  web,
}) => {
  const keystile = await launchKeystile();
  await keystile.createVault();
  const added = await guardedLogin(keystile, { password: `${MARK} earlier`, totp: TOTP });
  const login = await keystile.send("logins.update", { id: added.id, changes: { password: BANK.password } });
  const item = {
    kind: "card",
    title: "Card",
    number: "4242424242424242",
    holder: `${MARK} holder`,
    ...SECRETS,
  };
  const card = await keystile.send("items.add", { item });
  const trashed = await guardedLogin(keystile, { origin: "https://old.example" });
  await keystile.send("logins.remove", { id: trashed.id });
  await keystile.send("generated.keep", { password: BANK.password });
  await keystile.send("draft.set", { name: "edit", json: JSON.stringify({ base: login, values: login }) });
  await keystile.send("quickUnlock.setPin", { password: PRIMARY_PASSWORD, pin: PIN });
  await keystile.send("vault.lock");
  await keystile.send("quickUnlock.withPin", { pin: PIN });
  const page = await openSite(keystile, web, `${signIn()}<form><input autocomplete="cc-number"></form>`);
  const tabId = await keystile.tabIdOf(page);

  const { "vault.lock": lock, "draft.set": setDraft, ...requests } = await allRequests();
  // It closes the tab that asks.
  delete requests["quickUnlock.closeWindow"];
  expect(Object.keys(requests).length).toBeGreaterThan(100);
  const sent = new Set();
  const refused = new Set();
  // These two come last, since they end what the others need.
  for (const [type, { schema }] of Object.entries({
    ...requests,
    "draft.set": setDraft,
    "vault.lock": lock,
  })) {
    for (const { id, origin, attachments } of [login, card, trashed]) {
      const changes = { notes: "changed", reprompt: null };
      const newer = { ...BANK, id, origin, password: "planted", timePasswordChanged: Date.now() + 1000 };
      const request = argumentsFor(schema, {
        ...{ id, ids: [id], loginId: id, tabId, changes, name: "edit", query: "", limit: 50 },
        ...{ login: newer, logins: [newer], digest: attachments[0].digest, folder: "Moved" },
      });
      if (sent.has(JSON.stringify([type, request]))) continue;
      sent.add(JSON.stringify([type, request]));
      const reply = await keystile.request(type, request);
      expect
        .soft(JSON.stringify(reply), type)
        .not.toMatch(new RegExp([MARK, FILE, TOTP, item.number].join("|")));
      if (reply.error?.code === "PasswordNeeded") refused.add(type);
      if (type.includes("remove") && id !== trashed.id)
        await keystile.request("trash.restore", { ids: [id] });
      if (type === "trash.restore" && id === trashed.id) await keystile.send("logins.remove", { id });
    }
  }
  expect([...refused]).toEqual(
    expect.arrayContaining([
      "attachments.read",
      "attachments.readPart",
      "draft.get",
      "logins.add",
      "records.mark",
      "sync.connect",
      "trash.add",
      "trash.empty",
    ]),
  );
  expect(await page.evaluate(() => [...document.querySelectorAll("input")].some(({ value }) => value))).toBe(
    false,
  );

  await keystile.unlock();
  await keystile.send("trash.restore", { ids: [trashed.id] });
  await keystile.send("records.confirm", {
    id: login.id,
    others: [card.id, trashed.id],
    password: PRIMARY_PASSWORD,
  });
  for (const record of [login, card, trashed]) {
    const used = { timesUsed: expect.any(Number), timeLastUsed: expect.any(Number) };
    const { changeLog, ...stored } = await keystile.send("records.get", { id: record.id });
    expect(stored).toEqual({ ...record, ...used });
  }
});

test("a guarded item that is left open closes again, with its unfinished edit", async ({ keystile }) => {
  const { id } = await guardedLogin(keystile);
  const page = await keystile.openManager(`logins/${id}`);
  /** Leaves the item half a second of its two minutes. */
  const runOut = () =>
    keystile.control.evaluate(async (id) => {
      await chrome.storage.session.set({ "password-typed": { confirmed: [[id, Date.now() - 119_500]] } });
      chrome.runtime.sendMessage({ changed: "reprompt" }).catch(() => undefined);
    }, id);
  const asking = page.getByLabel("Primary password", { exact: true });

  await enterPassword(page);
  await expect(page.getByText(SECRETS.notes)).toBeVisible();
  await runOut();
  await expect(asking).toBeVisible();
  expect(await page.content()).not.toContain(MARK);

  await enterPassword(page);
  await button(page, "Edit").click();
  await page.getByLabel("Notes").fill("half done");
  await expect.poll(() => keystile.send("draft.list")).toHaveLength(1);
  await keystile.send("records.remove", { ids: [id] });
  await runOut();
  await expect(asking).toBeVisible();
  await page.reload();
  await expect(asking).toBeVisible();
  await enterPassword(page);
  await expect(page.getByLabel("Notes")).toHaveValue("half done");
});

test("deleting it or discarding its edit asks for the password, and cancelling is no error", async ({
  keystile,
}) => {
  const base = await guardedLogin(keystile);
  await keystile.send("draft.set", { name: `other/${base.id}`, json: JSON.stringify({ base, values: {} }) });
  const page = await keystile.openManager();
  const question = page.getByRole("dialog", { name: "Enter your primary password" });
  await page.getByLabel("Select all").check();
  for (const name of ["Discard", "Delete"]) {
    await button(page, name).click();
    await button(question, "Cancel").click();
  }
  await button(page, "Delete").click();
  await expect(question).toBeVisible();
  await expect(page.locator(".toast")).toHaveCount(0);
  expect(await keystile.send("trash.list")).toEqual([]);
  expect(await keystile.send("draft.list")).toHaveLength(1);

  await enterPassword(page);
  await expect.poll(() => keystile.send("trash.list")).toHaveLength(1);
  await button(page, "Discard").click();
  await expect.poll(() => keystile.send("draft.list")).toEqual([]);
});

test("erasing asks for the password, and the question goes when the vault locks", async ({ keystile }) => {
  const { id } = await guardedLogin(keystile, { origin: "https://old.example" });
  await keystile.send("logins.remove", { id });
  const page = await keystile.openManager("trash");
  const question = page.getByRole("dialog", { name: "Enter your primary password" });
  const erase = async () => {
    await page.getByRole("button", { name: /^Empty/ }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Delete forever" }).click();
    await expect(question).toBeVisible();
  };
  await erase();
  await keystile.send("vault.lock");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await keystile.unlock();
  await erase();
  await enterPassword(page);
  await expect.poll(() => keystile.send("trash.list")).toEqual([]);
});

test("the generator's history leads to a guarded item in place of its password", async ({ keystile }) => {
  await guardedLogin(keystile);
  await keystile.send("generated.keep", { password: BANK.password });
  const generator = await keystile.openManager("generator");
  await generator.getByRole("link", { name: "Open item" }).click();
  await expect(generator.getByRole("heading", { name: "Bank" })).toBeVisible();
});

testInBoth("Health finds a guarded login's problems without being given its password", async (driver) => {
  const shared = "gT4$shared-9vQ!m2Lp";
  const logins = [
    ["weak", "password1"],
    ["one", shared],
    ["two", shared],
    ["sound", "Zr8!kq2Lw0#vYt5@pXe1"],
  ].map(([name, password]) => ({ ...BANK, origin: `https://${name}.example`, password, reprompt: true }));
  await driver.send("logins.addMany", { logins });
  await showing(await driver.openManager("health"), "3 logins need attention");
});

test("the breach check covers guarded logins, and does not say how often one was seen", async ({
  keystile,
  web,
}) => {
  web.serve("https://api.pwnedpasswords.com/*", ({ url }) => ({
    headers: { "content-type": "text/plain" },
    body: rangeBody(url.slice(-5), { [BANK.password]: 17_043 }, true),
  }));
  await guardedLogin(keystile);
  const page = await keystile.openManager("health");
  await button(page, "Check for breaches").click();
  const breached = page.getByRole("list", { name: "Breached" });
  await expect(breached).toContainText("Bank");
  await expect(breached).not.toContainText("Seen");
});
