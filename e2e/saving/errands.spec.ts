import { tapMessages } from "../filling/probes.ts";
import { openSite, READER, serveSite, SHOP, signIn, STAYING, typeLogin, WORK } from "../filling/sites.ts";
import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu, expectPromptClosed, promptOf } from "../support/overlays.ts";

const SECOND = { username: "second@mail.example", password: "brand new" };
const text = (label, id) => `<label>${label} <input id="${id}" name="${id}"></label>`;
const masked = (label, id) => `<label>${label} <input id="${id}" name="${id}" type="password"></label>`;
const form = (heading, fields, button, attributes = `action="/next"`) =>
  `<h1>${heading}</h1><form method="post" ${attributes}>${fields}<button id="send">${button}</button></form>`;
const NEW_TWICE = masked("New password", "new") + masked("Confirm password", "again");
const CHANGE = form("Change password", masked("Current password", "current") + NEW_TWICE, "Save");
const NAME_PAGE = form("Create your account", text("Email", "email"), "Continue");

const offersIn = async (keystile, page) =>
  keystile.send("tab.saveOffers", { tabId: await keystile.tabIdOf(page) });

async function expectLogins(keystile, ...logins) {
  const pairs = (all) => all.map(({ username, password }) => `${username} ${password}`).sort();
  expect(pairs(await keystile.allLogins())).toEqual(pairs(logins));
}

async function sendNewPassword(page) {
  for (const field of ["#new", "#again"]) await page.fill(field, SECOND.password);
  await page.keyboard.press("Enter");
}

const SIGN_UPS = {
  "two pages": NAME_PAGE,
  "one page that redraws itself": `<main>${NAME_PAGE}</main><script>
    document.forms[0].onsubmit = (event) => {
      event.preventDefault();
      document.querySelector("main").innerHTML = \`${form("Choose a password", NEW_TWICE, "Finish", `action="/home"`)}\`;
    };</script>`,
};

for (const [name, html] of Object.entries(SIGN_UPS)) {
  test(`a sign-up over ${name} is a new login under the name of its first step`, async ({
    keystile,
    web,
  }) => {
    await keystile.addLogin(READER);
    const page = await openSite(keystile, web, html);
    web.serve(`${SHOP}/next`, form("Choose a password", NEW_TWICE, "Finish", `action="/home"`));
    const messages = await tapMessages(page);
    await page.fill("#email", SECOND.username);
    await messages.reply("page.offer");
    await page.click("#send");
    await sendNewPassword(page);
    await page.waitForURL(`${SHOP}/home`);
    await answerPrompt(page, "Save");
    await expectLogins(keystile, READER, SECOND);
  });
}

test("a password under another account's greeting is that account's", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const greeting = `<p>Welcome back, <b>${SECOND.username}</b>. <a href="/other">Not you?</a></p>`;
  const page = await openSite(keystile, web, form("Sign in", greeting + masked("Password", "p"), "Sign in"));
  await page.fill("#p", SECOND.password);
  await page.keyboard.press("Enter");
  await page.waitForURL(`${SHOP}/next`);
  await answerPrompt(page, "Save");
  await expectLogins(keystile, READER, SECOND);
});

test("a changed password is in the menu before it is saved, and its offer outlasts the next sign-in", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, CHANGE, `${SHOP}/users/42/password`);
  web.serve(`${SHOP}/next`, `<p>Please sign in again.</p>${signIn()}`);
  await chooseFromMenu(page.locator("#current"), READER.username);
  await expect(page.locator("#current")).toHaveValue(READER.password);
  await sendNewPassword(page);
  await page.waitForURL(`${SHOP}/next`);
  await promptOf(page);

  await chooseFromMenu(page.locator("#username"), "Not saved yet");
  await expect(page.locator("#password")).toHaveValue(SECOND.password);
  await chooseFromMenu(page.locator("#password"), /shop\.example$/);
  await expect(page.locator("#password")).toHaveValue(READER.password);
  await page.keyboard.press("Enter");
  await page.waitForURL(`${SHOP}/session`);
  await answerPrompt(page, "Update");
  await expectLogins(keystile, { ...READER, password: SECOND.password });
});

test("an offer waits in the popup while the tab is elsewhere, beside that site's, and outlasts its tab", async ({
  keystile,
  web,
}) => {
  const page = await openSite(keystile, web, signIn());
  web.serve(
    `${SHOP}/session`,
    `<a href="${serveSite(web, signIn(), "https://other.example/")}">A partner</a>`,
  );
  await typeLogin(page);
  await page.keyboard.press("Enter");
  await promptOf(page);
  await page.click("a");
  await page.waitForURL("https://other.example/");
  const tabId = await keystile.tabIdOf(page);
  await expect
    .poll(() => keystile.control.evaluate((tab) => chrome.action.getBadgeText(tab), { tabId }))
    .toBe("+");
  await expectPromptClosed(page);

  await typeLogin(page, WORK);
  await page.keyboard.press("Enter");
  await expect((await promptOf(page)).getByLabel("Username")).toHaveValue(WORK.username);
  const popup = await keystile.openPopup(page);
  await expect(popup.getByRole("button", { name: "Save", exact: true })).toHaveCount(2);
  await page.close();

  const later = await keystile.open(`${SHOP}/basket`);
  await later.bringToFront();
  await answerPrompt(later, "Save");
  await expectLogins(keystile, READER);
  expect(await offersIn(keystile, later)).toMatchObject([{ username: WORK.username }]);
});

test("a password that is refused after a fetch is not the main button's to save", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const refuse = `event.preventDefault(); fetch('/api').then(() => (said.textContent = 'Wrong password'))`;
  const page = await openSite(keystile, web, `${signIn(`onsubmit="${refuse}"`)}<p id="said"></p>`);
  await typeLogin(page, { ...READER, password: "a slip" });
  await page.keyboard.press("Enter");
  const prompt = await promptOf(page);
  await expect(prompt.locator(".primary")).toHaveText("Keep the old one");
  await expectAccessible(prompt);
  await answerPrompt(page, "Keep the old one");
  await expectLogins(keystile, READER);
});

for (const [said, button] of [
  [`<p class="error">Your current password is incorrect.</p>`, "Keep the old one"],
  [`<p>Your password has been changed.</p>`, "Update"],
  ["", "Decide later"],
]) {
  test(`a change form that comes back leads to "${button}"`, async ({ keystile, web }) => {
    await keystile.addLogin(READER);
    const page = await openSite(keystile, web, CHANGE);
    web.serve(`${SHOP}/next`, said + CHANGE);
    await page.fill("#current", READER.password);
    await sendNewPassword(page);
    await page.waitForURL(`${SHOP}/next`);
    await expect((await promptOf(page)).locator(".primary")).toHaveText(button);
    await answerPrompt(page, button);
    await expectLogins(keystile, button === "Update" ? { ...READER, password: SECOND.password } : READER);
    expect(await offersIn(keystile, page)).toHaveLength(button === "Decide later" ? 1 : 0);
  });
}

test("a sign-up that posts to a form vendor is saved for the site's own sign-in", async ({
  keystile,
  web,
}) => {
  const action = `action="${serveSite(web, "Thank you", "https://forms.example/f")}"`;
  const page = await openSite(
    keystile,
    web,
    form("Sign up", text("Email", "email") + NEW_TWICE, "Join", action),
  );
  await page.fill("#email", SECOND.username);
  await sendNewPassword(page);
  await page.waitForURL("https://forms.example/f");
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([{ ...SECOND, origin: SHOP, formActionOrigin: SHOP }]);
});

test("the prompt takes a title, a folder and another account", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const { id } = await keystile.addLogin({ ...WORK, title: "Work", folder: "Office" });
  const page = await openSite(keystile, web, form("Reset your password", NEW_TWICE, "Save"));
  await sendNewPassword(page);
  await page.waitForURL(`${SHOP}/next`);
  const prompt = await promptOf(page);
  await expect(prompt.getByRole("alert")).toContainText("did not say whose");
  await prompt.getByLabel("Account").selectOption(id);
  await prompt.getByText("Title and folder").click();
  await expect(prompt.locator("datalist option")).toHaveAttribute("value", "Office");
  await expect(prompt.getByLabel("Title")).toHaveValue("Work");
  await prompt.getByLabel("Title").fill("Shop at work");
  await prompt.getByLabel("Folder").fill("Office/Supplies");
  await expectAccessible(prompt);
  await expectNoOverflow(prompt);
  await answerPrompt(page, "Update");
  await expectLogins(keystile, READER, { ...WORK, password: SECOND.password });
  expect(await keystile.send("logins.get", { id })).toMatchObject({
    title: "Shop at work",
    folder: "Office/Supplies",
  });
});

test("filling the current password leaves a newly typed email alone", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const fields = text("Email", "email") + masked("Current password", "current") + NEW_TWICE;
  const page = await openSite(keystile, web, form("Account", fields, "Save", STAYING));
  await page.fill("#email", SECOND.username);
  await chooseFromMenu(page.locator("#current"), READER.username);
  await expect(page.locator("#current")).toHaveValue(READER.password);
  await expect(page.locator("#email")).toHaveValue(SECOND.username);
});

test("a sign-up under a saved name keeps the old password, and a reset under it does not", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const fields = text("Email", "email") + NEW_TWICE;
  for (const [title, button, password] of [
    ["Create account", "Decide later", READER.password],
    ["Reset password", "Update", SECOND.password],
  ]) {
    const page = await openSite(keystile, web, form(title, fields, title));
    web.serve(`${SHOP}/next`, "<h1>Check your mail</h1>");
    await page.fill("#email", READER.username);
    await sendNewPassword(page);
    await answerPrompt(page, button);
    await expectLogins(keystile, { ...READER, password });
  }
});

for (const waiting of ["Signing in…", "<progress class=spinner></progress>"]) {
  test(`an update is held back while the page shows ${waiting}`, async ({ keystile, web }) => {
    await keystile.addLogin(READER);
    const page = await openSite(keystile, web, signIn(STAYING));
    const show = (html) => page.evaluate((html) => (document.body.innerHTML = html), html);
    await typeLogin(page, { ...READER, password: SECOND.password });
    await page.click("#send");
    await show(waiting);
    await expect((await promptOf(page)).getByRole("button", { name: "Decide later" })).toBeVisible();
    await show("<h1>Your orders</h1>");
    await answerPrompt(page, "Update");
    await expectLogins(keystile, { ...READER, password: SECOND.password });
  });
}
