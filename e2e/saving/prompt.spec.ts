import { hasPendingSave, expectPopupOpened, pressFillShortcut, tapMessages } from "../filling/probes.ts";
import {
  openSite,
  READER,
  serveSite,
  SHOP,
  signIn,
  signUp,
  STAYING,
  typeLogin,
  WORK,
} from "../filling/sites.ts";
import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, expectFocusIn, expectPromptClosed, promptOf } from "../support/overlays.ts";

async function signInAs(page, login = READER) {
  await typeLogin(page, login);
  await page.click("#send");
}

async function expectSilence(keystile, page, login) {
  const messages = await tapMessages(page);
  await signInAs(page, login);
  await messages.reply("page.submit");
  expect(await hasPendingSave(keystile)).toBe(false);
  await expectPromptClosed(page);
}

test("offers to save a sign-in, with the username editable", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, signIn());
  await signInAs(page);
  await page.waitForURL(`${SHOP}/session`);
  const prompt = await promptOf(page);
  await expect(prompt.getByLabel("Username")).toHaveValue(READER.username);
  await expect(prompt.getByRole("button", { name: "Save" })).toBeEnabled();
  await expectAccessible(prompt);
  expect(await prompt.content()).not.toContain(READER.password);
  expect(await keystile.allLogins()).toEqual([]);

  const username = `<b>مستخدم</b>${"long".repeat(100)}`;
  await prompt.getByLabel("Username").fill(username);
  await expectNoOverflow(prompt);
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([
    { ...READER, username, formActionOrigin: SHOP, usernameField: "username", passwordField: "password" },
  ]);
  await expectPromptClosed(page);
});

test("offers to save a sign-up, by keyboard alone", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, signUp());
  for (const text of [READER.username, READER.password, READER.password]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(text);
  }
  await page.keyboard.press("Enter");
  await page.waitForURL(`${SHOP}/join`);
  const prompt = await promptOf(page);
  await pressFillShortcut(keystile, page);
  await expectFocusIn(prompt);
  await expect(prompt.getByRole("button", { name: "Save" })).toBeEnabled();
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect.poll(() => keystile.allLogins()).toMatchObject([READER]);
});

test("stays silent when nothing changed, and on a quiet site", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn(STAYING));
  await expectSilence(keystile, page, READER);
  await keystile.send("settings.update", { changes: { quietSites: [SHOP] } });
  await page.reload();
  await expectSilence(keystile, page, WORK);
});

test("Not now forgets the offer, and Never the site", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, signIn(STAYING));
  await signInAs(page);
  await answerPrompt(page, "Not now");
  expect(await hasPendingSave(keystile)).toBe(false);

  await signInAs(page, WORK);
  await answerPrompt(page, "Never for this site");
  expect((await keystile.send("settings.get")).neverSave).toEqual([SHOP]);
  await page.reload();
  await expectSilence(keystile, page, READER);
  expect(await keystile.allLogins()).toEqual([]);
});

test("the offer survives a redirect to another site and a stopped worker", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, signIn());
  web.serve(`${SHOP}/session`, {
    status: 303,
    headers: { location: serveSite(web, "Hello", "https://app.example/") },
  });
  await signInAs(page);
  await page.waitForURL("https://app.example/");
  await promptOf(page);
  await keystile.stopWorker();
  await page.goto("https://app.example/inbox");
  await expect((await promptOf(page)).getByText("shop.example")).toBeVisible();
  await keystile.stopWorker();
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([READER]);
});

test("the offer waits for a locked vault, which is unlocked in the popup", async ({ keystile, web }) => {
  await keystile.send("vault.lock");
  const page = await openSite(keystile, web, signIn());
  await signInAs(page);
  await page.waitForURL(`${SHOP}/session`);
  const prompt = await promptOf(page);
  await expect(prompt.locator("[type=password]")).toHaveCount(0);
  await prompt.getByRole("button", { name: "Unlock Keystile" }).click();
  await expectPopupOpened(keystile);
  await keystile.stopWorker();
  await keystile.unlock();
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([READER]);
});

test("an offer made while locked goes if unlocking shows that nothing changed", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  await keystile.send("vault.lock");
  const page = await openSite(keystile, web, signIn(STAYING));
  await signInAs(page);
  await promptOf(page);
  await keystile.unlock();
  await expectPromptClosed(page);
});

test("a sign-in window that closes hands its offer to the page that opened it", async ({ keystile, web }) => {
  serveSite(web, signIn(`onsubmit="event.preventDefault(); fetch('/api').then(() => window.close())"`));
  const page = await openSite(
    keystile,
    web,
    `<button onclick="window.open('${SHOP}/', '', 'popup')">Connect</button>`,
    "https://app.example/",
  );
  const [signInWindow] = await Promise.all([page.waitForEvent("popup"), page.click("button")]);
  await typeLogin(signInWindow);
  await signInWindow.evaluate(() => void setTimeout(() => document.forms[0].requestSubmit()));
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([READER]);
});

test("a failed sign-in changes nothing, says so, and is forgotten at the next success", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  web.serve(`${SHOP}/session`, `<p>Wrong password</p>${signIn(STAYING)}`);
  await signInAs(page, { ...READER, password: "a slip" });
  await page.waitForURL(`${SHOP}/session`);
  await expect((await promptOf(page)).getByRole("alert")).toContainText("asking for a password again");
  await expectSilence(keystile, page, READER);
  expect(await keystile.allLogins()).toMatchObject([READER]);
});
