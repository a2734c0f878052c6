import { tapMessages } from "../filling/probes.ts";
import {
  expectFilled,
  FIELDS,
  fillTab,
  openSite,
  PASSWORD,
  READER,
  SHOP,
  signIn,
  signUp,
  USERNAME,
  valuesOf,
  WORK,
} from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu, enterInMenu, menuOf } from "../support/overlays.ts";

const form = (fields) =>
  `<form method="post" action="/session">${fields}<button id="send">Sign in</button></form>`;
const STEP_ONE = `<form method="post" action="/two"><h1>Sign in</h1>${USERNAME}<button id="next">Next</button></form>`;
const STEP_TWO = form(PASSWORD.replace("<input", "<input autofocus"));

test("with next steps turned off, step two offers the account chosen in step one", async ({
  keystile,
  web,
}) => {
  await keystile.send("settings.update", { changes: { fillNextSteps: false } });
  await keystile.addLogin({ ...READER, timeLastUsed: 2 });
  await keystile.addLogin({ ...WORK, timeLastUsed: 1 });
  const page = await openSite(keystile, web, STEP_ONE);
  web.serve(`${SHOP}/two`, STEP_TWO);
  const messages = await tapMessages(page);
  await chooseFromMenu(page.locator("#username"), WORK.username);
  await expect(page.locator("#username")).toHaveValue(WORK.username);
  expect(JSON.stringify(await messages.log())).not.toContain(WORK.password);
  await keystile.stopWorker();
  await page.click("#next");
  await page.waitForURL(`${SHOP}/two`);

  await expect((await menuOf(page)).getByRole("option").first()).toContainText(WORK.username);
  expect(await valuesOf(page)).toEqual([""]);
  await page.keyboard.press("ArrowDown");
  await enterInMenu(page);
  await expect(page.locator("#password")).toHaveValue(WORK.password);
});

test("a name typed in step one is saved with the password of step two", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, STEP_ONE);
  web.serve(`${SHOP}/two`, STEP_TWO);
  await page.fill("#username", READER.username);
  await page.keyboard.press("Enter");
  await page.fill("#password", READER.password);
  await page.keyboard.press("Enter");
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toMatchObject([READER]);
});

test("two steps in one document carry a typed name to the menu", async ({ keystile, web }) => {
  await keystile.addLogin({ ...READER, timeLastUsed: 2 });
  await keystile.addLogin({ ...WORK, timeLastUsed: 1 });
  const advance = `onsubmit = (event) => { event.preventDefault(); event.target.outerHTML = \`${STEP_TWO}\`; password.focus() }`;
  const page = await openSite(keystile, web, `${STEP_ONE}<script>${advance}</script>`);
  await page.fill("#username", WORK.username);
  await page.click("#next");
  await expect((await menuOf(page)).getByRole("option").first()).toContainText(WORK.username);
});

test("beside a sign-up form and a second sign-in form, one form is filled", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signUp() + signIn() + signIn().replaceAll('id="', 'id="other-'));
  const filled = [READER.username, READER.password];
  expect(await fillTab(keystile, page, id)).toBe(true);
  expect(await valuesOf(page)).toEqual(["", "", "", ...filled, "", ""]);
  await page.reload();
  await chooseFromMenu(page.locator("#other-password"), READER.username);
  await expect.poll(() => valuesOf(page)).toEqual(["", "", "", "", "", ...filled]);
});

test("honeypots and hidden fields are never written", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const traps = [
    "display:none",
    "visibility:hidden",
    "opacity:0",
    "position:absolute;left:-9999px",
    "height:0;overflow:hidden",
  ]
    .map((style) => `<div style="${style}"><input name="email"><input type="password" name="pass"></div>`)
    .join("");
  const page = await openSite(
    keystile,
    web,
    form(`<input type="hidden" name="user">${traps}${FIELDS}${traps}`),
  );
  expect(await fillTab(keystile, page, id)).toBe(true);
  await expectFilled(page);
  expect((await valuesOf(page)).filter(Boolean)).toHaveLength(2);
});

test("a revealed password is still filled and saved, and revealing it sends nothing", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const toggle = `<button type="button" id="show" onclick="secret.type = 'text'">Show</button>`;
  const page = await openSite(keystile, web, form(`${USERNAME}<input id="secret" type="password">${toggle}`));
  const messages = await tapMessages(page);
  await page.fill("#secret", "wrong");
  await page.click("#show");
  await chooseFromMenu(page.locator("#secret"), READER.username);
  await expect.poll(() => valuesOf(page)).toEqual([READER.username, READER.password]);
  expect(await messages.sent("page.submit")).toEqual([]);

  await page.fill("#secret", "changed");
  await page.click("#send");
  await answerPrompt(page, "Update");
  expect(await keystile.allLogins()).toMatchObject([{ password: "changed" }]);
});

test("fields that are read-only until focused are filled", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(
    keystile,
    web,
    signIn().replaceAll("<input", `<input readonly onfocus="this.readOnly = false"`),
  );
  expect(await fillTab(keystile, page, id)).toBe(true);
  await expectFilled(page);
  await expect(page.locator("#password")).toBeEditable();
});

test("a masked card code is neither filled nor saved as a password", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(
    keystile,
    web,
    `<form onsubmit="event.preventDefault()"><label>Card number <input id="card" autocomplete="cc-number"></label>
      <label>Security code (CVV) <input id="cvv" name="cvv" type="password" maxlength="4"></label><button>Pay</button></form>`,
  );
  expect(await fillTab(keystile, page, id)).toBe(false);
  const messages = await tapMessages(page);
  await page.fill("#card", "4111111111111111");
  await page.fill("#cvv", "123");
  await page.click("button");
  const submissions = async () =>
    (await messages.log()).sent.map(({ request }) => request.type).filter((type) => type !== "page.offer");
  await expect.poll(submissions).toEqual(["page.submitCheckout"]);
});

test("a password longer than the field allows is filled whole, and the user is told", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const page = await openSite(
    keystile,
    web,
    signIn().replace('type="password"', 'type="password" maxlength="10"'),
  );
  await chooseFromMenu(page.locator("#username"), READER.username);
  await expectFilled(page);
  await expect((await menuOf(page)).getByRole("alert")).toContainText("longer than the 10 characters");
});
