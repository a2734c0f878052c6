import { tapMessages } from "../filling/probes.ts";
import { FIELDS, openSite, READER, SHOP, signIn, typeLogin, WORK } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, promptOf } from "../support/overlays.ts";

const panel = (control) => `<div id="panel"><h1>Sign in</h1>${FIELDS}${control}</div>`;
const click = (page) => page.click("#send");
const afterFetch = (then) => `fetch('/api', { method: 'POST' }).then(() => ${then})`;
const sendByScript = (then) => (page) => page.evaluate(afterFetch(then));

const WAYS = {
  "Enter, with no form": [panel(""), (page) => page.keyboard.press("Enter")],
  "a button that does not submit": [
    `<form>${FIELDS}<button type="button" id="send">Log in</button></form>`,
    click,
  ],
  "a wordless control that removes the form": [
    panel(`<span id="send" onclick="panel.remove()">➜</span>`),
    click,
  ],
  "a fetch and the form's removal": [panel(""), sendByScript("panel.remove()")],
  "a fetch and a route change": [panel(""), sendByScript("history.pushState(null, '', '/home')")],
  "form.submit()": [signIn(), (page) => page.evaluate(() => document.forms[0].submit())],
  "a page that hashes the password": [
    signIn(`action="/session" onsubmit="password.value = btoa(password.value)"`),
    click,
  ],
  "a page that clears its fields first": [
    panel(`<button id="send" onpointerdown="username.value = password.value = ''">Sign in</button>`),
    click,
  ],
};

for (const [name, [html, submit]] of Object.entries(WAYS)) {
  test(`saves what was typed, with ${name}`, async ({ keystile, web }) => {
    const page = await openSite(keystile, web, html);
    await typeLogin(page);
    await submit(page);
    if (html.includes("/session")) await page.waitForURL(`${SHOP}/session`);
    await answerPrompt(page, "Save");
    expect(await keystile.allLogins()).toMatchObject([READER]);
  });
}

test("closing a form, by Cancel or from outside it, is not sending it", async ({ keystile, web }) => {
  const cancel = `<button id="cancel" onclick="${afterFetch("panel.hidden = true")}">Cancel</button>`;
  const page = await openSite(keystile, web, panel(`<button id="send">Sign in</button>${cancel}`));
  const messages = await tapMessages(page);
  await typeLogin(page);
  await page.click("#cancel");
  await expect(page.locator("#panel")).toBeHidden();
  // A timer set now runs after the content script's next look at the form.
  const nextLook = () => messages.run(() => new Promise((resolve) => setTimeout(resolve, 250)));
  await nextLook();

  await page.evaluate("panel.hidden = false; onclick = () => (panel.hidden = true)");
  await typeLogin(page, WORK);
  await page.mouse.click(900, 600);
  await nextLook();
  expect(await messages.sent("page.submit")).toEqual([]);
});

const NEW_PASSWORDS = `
  <label>New password <input id="new" type="password" autocomplete="new-password"></label>
  <label>Confirm new password <input id="again" type="password" autocomplete="new-password"></label>
  <button id="send">Change password</button>`;
const CURRENT = `<label>Current password <input id="current" type="password"></label>`;

async function changePassword(keystile, web, current) {
  await keystile.addLogin({ ...READER, timeLastUsed: 2 });
  await keystile.addLogin({ ...WORK, timeLastUsed: 1 });
  const page = await openSite(
    keystile,
    web,
    `<form method="post" action="/changed">${current ? CURRENT : ""}${NEW_PASSWORDS}</form>`,
  );
  if (current) await page.fill("#current", current);
  for (const field of ["#new", "#again"]) await page.fill(field, "brand new");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${SHOP}/changed`);
  return page;
}

async function expectWorkChanged(keystile) {
  const logins = await keystile.allLogins();
  expect(logins).toHaveLength(2);
  expect(logins.find(({ username }) => username === READER.username)).toMatchObject(READER);
  expect(logins.find(({ username }) => username === WORK.username)).toMatchObject({
    password: "brand new",
    history: [{ password: WORK.password }],
  });
}

test("a change of password with no username updates the login that had the old one", async ({
  keystile,
  web,
}) => {
  const page = await changePassword(keystile, web, WORK.password);
  await expect((await promptOf(page)).getByLabel("Username")).toHaveValue(WORK.username);
  await answerPrompt(page, "Update");
  await expectWorkChanged(keystile);
});

test("a reset that could be for either account lets the user say which", async ({ keystile, web }) => {
  const page = await changePassword(keystile, web);
  const username = (await promptOf(page)).getByLabel("Username");
  await expect(username).toHaveValue("");
  await username.fill(WORK.username);
  await answerPrompt(page, "Update");
  await expectWorkChanged(keystile);
});
