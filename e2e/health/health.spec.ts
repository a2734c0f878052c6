import { rangeBody, sha1 } from "../../src/health/testing/range-api.ts";
import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";

const API = "https://api.pwnedpasswords.com";
const BREACHED = { hunter2: 17_043, "xK9#mQ2$vL7p-leaked": 1 };
const ODD_NAME = `<img src=x> مرحبا ${"W".repeat(500)}`;
const LOGINS = [
  { origin: "https://bank.example", password: "Zr8!kq2Lw0#vYt5@pXe1" },
  { origin: "https://mail.example", password: "xK9#mQ2$vL7p-leaked" },
  { origin: "https://shop.example", password: "gT4$shared-9vQ!m2Lp" },
  { origin: "https://news.example", password: "gT4$shared-9vQ!m2Lp", title: ODD_NAME, username: ODD_NAME },
  { origin: "https://forum.example:8443", password: "hunter2" },
  { origin: "http://router.example", password: "b7@Wn3!xRq9$Lk2#Vd8s" },
].map((login) => ({ username: "reader", formActionOrigin: "", ...login }));

const rangeApi = ({ url, headers }) => ({
  headers: { "content-type": "text/plain", "access-control-allow-origin": "*" },
  body: rangeBody(url.slice(-5), BREACHED, headers["add-padding"] === "true"),
});

const rows = (page, name) => page.getByRole("list", { name }).getByRole("listitem");
const press = (page, name) => page.getByRole("button", { name }).press("Enter");

async function openHealth(keystile, logins = LOGINS) {
  await keystile.send("logins.addMany", { logins });
  return keystile.openManager("health");
}

test("reused, weak and http-only logins are listed, and follow edits", async ({ keystile, web }) => {
  const page = await openHealth(keystile);
  await expect(rows(page, "Weak")).toContainText(["forum.example"]);
  await expect(page.getByRole("img", { name: "no known problem: 2 of 6" })).toContainText("33%");
  await expect(page.getByRole("heading", { name: "4 logins need attention" })).toBeVisible();
  await expect(rows(page, "Reused")).toContainText(["Shared by 2", "Shared by 2"]);
  await expect(rows(page, "HTTP-only")).toContainText(["router.example"]);
  await expectAccessible(page);
  await expectNoOverflow(page);

  await press(page, "1 Weak");
  await expect(page.getByRole("region", { name: "Weak" })).toBeFocused();
  const address = web.serve("https://forum.example:8443/.well-known/change-password", "Change it here");
  await rows(page, "Weak").getByRole("link", { name: "Change password" }).press("Enter");
  await expect((await keystile.pageAt(address)).getByText("Change it here")).toBeVisible();

  const [{ id }] = (await keystile.send("logins.search", { query: "forum" })).items;
  await keystile.send("logins.update", { id, changes: { password: "Qm3#zW8!rT1$yH6@uJ4k" } });
  await expect(page.getByRole("region", { name: "Weak" })).toContainText("None found");
});

test("the breach check sends padded prefixes and nothing else", async ({ keystile, web }) => {
  web.serve(`${API}/*`, rangeApi);
  await keystile.context.addCookies([
    { url: API, name: "visitor", value: "1", sameSite: "None", secure: true },
  ]);
  const page = await openHealth(keystile);
  await press(page, "Check for breaches");
  await expect(page.getByRole("button", { name: "Check again" })).toBeFocused();
  await expect(rows(page, "Breached")).toHaveCount(2);
  await expect(rows(page, "Breached").filter({ hasText: "forum.example" })).toContainText(
    "Seen 17,043 times",
  );
  await expectAccessible(page);

  const sent = web.requests.filter(({ url }) => url.startsWith(API));
  const expected = new Set(LOGINS.map(({ password }) => `${API}/range/${sha1(password).slice(0, 5)}`));
  expect(sent.map(({ url }) => url).sort()).toEqual([...expected].sort());
  for (const {
    method,
    body,
    headers: { cookie, referer, "add-padding": padding },
  } of sent) {
    expect({ method, body, cookie, referer, padding }).toEqual({ method: "GET", body: "", padding: "true" });
  }

  await rows(page, "Breached").getByRole("link").first().click();
  await page.goBack();
  await expect(rows(page, "Breached")).toHaveCount(2);
  await keystile.send("vault.lock");
  await expect(page.getByLabel("Primary password")).toBeVisible();
  await keystile.unlock();
  await expect(page.getByRole("button", { name: "Not checked" })).toBeVisible();
});

test("the breach check shows its progress, and resumes after a cancel or an error", async ({
  keystile,
  web,
}) => {
  const slow = sha1("hunter2").slice(0, 5);
  web.serve(`${API}/*`, rangeApi);
  web.serve(`${API}/range/${slow}`, () => new Promise(() => undefined));
  const page = await openHealth(keystile);
  await press(page, "Check for breaches");
  await expect(page.getByRole("progressbar", { name: "4 of 5" })).toBeVisible();
  await press(page, "Cancel");

  web.serve(`${API}/range/${slow}`, "<h1>Hotel network</h1>");
  await press(page, "Check the rest");
  await expect(page.getByRole("alert")).toContainText("cannot read");

  web.reset();
  const answers = [{ status: 502 }];
  web.serve(`${API}/*`, (request) => answers.shift() ?? rangeApi(request));
  await press(page, "Check the rest");
  await expect(rows(page, "Breached")).toHaveCount(2);
  expect(web.requests.map(({ url }) => url).filter((url) => url.startsWith(API))).toEqual([
    `${API}/range/${slow}`,
    `${API}/range/${slow}`,
  ]);
});

test("a long list draws only the rows in view", async ({ keystile }) => {
  const logins = Array.from({ length: 2000 }, (_, n) => ({ ...LOGINS[0], username: `account-${n}` }));
  const page = await openHealth(keystile, logins);
  await expect(page.getByRole("button", { name: "2,000 Reused" })).toBeVisible();
  await page.getByRole("list", { name: "Reused" }).press("End");
  await expect(rows(page, "Reused").last()).toHaveAttribute("aria-posinset", "2000");
  expect(await rows(page, "Reused").count()).toBeLessThan(30);
});

test("no screen touches the network, and only the health page loads the dictionaries", async ({
  keystile,
}) => {
  await keystile.send("logins.addMany", {
    logins: LOGINS.map((login) => ({ ...login, totp: "GEZDGNBVGY3TQOJQ" })),
  });
  const [{ id }] = await keystile.allLogins();
  const requested = [];
  const note = (request) => requested.push(request.url());
  const dictionaryLoads = () => requested.filter((url) => url.includes("strength-tasks"));
  keystile.context.on("request", note);
  try {
    await keystile.stopWorker();
    await expect((await keystile.openPopup()).getByText("bank.example")).toBeVisible();
    const page = await keystile.openManager(`logins/${id}`);
    await expect(page.getByRole("timer")).toBeVisible();
    for (const name of [
      "Generator",
      "Duplicates",
      "Trash",
      "Import",
      "Export",
      "Sync",
      "Settings",
      "Health",
    ]) {
      expect(dictionaryLoads()).toEqual([]);
      await page.getByRole("navigation").getByRole("link", { name }).first().click();
      await expect(page.getByRole("heading", { level: 1, name })).toBeVisible();
    }
    await expect(rows(page, "Weak")).toHaveCount(1);
    expect(dictionaryLoads()).toHaveLength(1);
    expect(requested.filter((url) => !url.startsWith(keystile.origin) && !url.startsWith("data:"))).toEqual(
      [],
    );
  } finally {
    keystile.context.off("request", note);
  }
});
