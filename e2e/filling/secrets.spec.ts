import { totpCode } from "../../src/totp/index.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu, menuOf } from "../support/overlays.ts";
import { fillTab, openSite, READER, serveSite, SHOP, signIn, signUp, valuesOf, WORK } from "./sites.ts";

const totp = "JBSWY3DPEHPK3PXP";
const recentCodes = () => [0, 30_000, 60_000].map((ago) => totpCode(totp, Date.now() - ago).code);
const codeForm = (fields, action = "/verify") =>
  `<form action="${action}"><h1>Enter the verification code from your authenticator app</h1>${fields}<button>Verify</button></form>`;
const CODE = `<input id="code" autocomplete="one-time-code" inputmode="numeric" autofocus>`;

test("a generated password meets the rules, fills the confirmation, and is kept before it is filled", async ({
  keystile,
  web,
}) => {
  const page = await openSite(keystile, web, signUp(`maxlength="12" passwordrules="allowed: digit;"`));
  let keptAtFill;
  await page.exposeFunction("noteFill", () => (keptAtFill ??= keystile.send("generated.list")));
  await page.evaluate(() =>
    document.querySelector("#new").addEventListener("input", () => globalThis.noteFill()),
  );
  await page.fill("#new-name", READER.username);
  await page.click("#new");
  const menu = await menuOf(page);
  await expectAccessible(menu);
  await menu.getByRole("option").click();

  await expect(page.locator("#again")).toHaveValue(/^\d{12}$/);
  const [, password, confirmation] = await valuesOf(page);
  expect(confirmation).toBe(password);
  expect(await keptAtFill).toMatchObject([{ password, origin: SHOP }]);
  await page.click("#join");
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([{ username: READER.username, password }]);
});

test("minlength is honoured even when the rules are unusable", async ({ keystile, web }) => {
  const page = await openSite(
    keystile,
    web,
    signUp(`minlength="32" passwordrules="minlength: 9; maxlength: 3;"`),
  );
  await chooseFromMenu(page.locator("#new"), "generated");
  await expect(page.locator("#again")).toHaveValue(/^.{32}$/);
});

test("with next steps turned off, the code step offers that account's code", async ({ keystile, web }) => {
  await keystile.send("settings.update", { changes: { fillNextSteps: false } });
  await keystile.addLogin({ ...READER, totp });
  await keystile.addLogin(WORK);
  const page = await openSite(keystile, web, signIn());
  web.serve(`${SHOP}/session`, codeForm(CODE));
  await chooseFromMenu(page.locator("#username"), READER.username);
  await expect(page.locator("#password")).not.toBeEmpty();
  await page.click("#send");
  await page.waitForURL(`${SHOP}/session`);

  const row = (await menuOf(page)).getByRole("option");
  await expect(row).toHaveText([/reader@.*One-time code/]);
  await row.click();
  await expect(page.locator("#code")).toHaveValue(/^\d{6}$/);
  expect(recentCodes()).toContain(await page.inputValue("#code"));
});

test("a code is shared among boxes that move the focus on", async ({ keystile, web }) => {
  await keystile.addLogin({ ...READER, totp });
  const box = `<input maxlength="1" size="1" inputmode="numeric" oninput="this.nextElementSibling.focus()">`;
  const page = await openSite(keystile, web, codeForm(box.repeat(6)));
  await chooseFromMenu(page.locator("input").first(), READER.username);
  await expect(page.locator("input").last()).toHaveValue(/\d/);
  expect(recentCodes()).toContain((await valuesOf(page)).join(""));
});

test("a code goes only where the password would", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin({ ...READER, formActionOrigin: SHOP, totp });
  const page = await keystile.open("about:blank");
  for (const [html, address, isFilled] of [
    [codeForm(CODE), "https://other.example/", false],
    [codeForm(CODE, "https://evil.example/"), `${SHOP}/`, false],
    [codeForm(CODE), `${SHOP}/`, true],
  ]) {
    await page.goto(serveSite(web, html, address));
    expect(await fillTab(keystile, page, id)).toBe(isFilled);
    expect(await page.inputValue("#code")).toMatch(isFilled ? /^\d{6}$/ : /^$/);
  }
});
