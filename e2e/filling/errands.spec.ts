import { expect, test } from "../support/fixtures.ts";
import { chooseFromMenu, expectMenuClosed, menuOf } from "../support/overlays.ts";
import { contentScriptOf, tapMessages } from "./probes.ts";
import {
  expectFilled,
  openSite,
  PASSWORD,
  READER,
  serveSite,
  SHOP,
  signIn,
  signUp,
  USERNAME,
  WORK,
} from "./sites.ts";

const totp = "JBSWY3DPEHPK3PXP";
const step = (text, field, action) =>
  `<h1>${text}</h1><form method="post" action="${action}">${field}<button id="next">Next</button></form>`;
const NAME_STEP = step("Sign in", USERNAME, "/two");
const PASSWORD_STEP = step("Sign in", PASSWORD, "/three");
const CODE_STEP = step(
  "Enter the 6-digit code from your authenticator app",
  `<input id="answer" name="answer">`,
  "/home",
);

async function chooseAndGoOn(keystile, web, first = NAME_STEP) {
  const page = await openSite(keystile, web, first);
  await chooseFromMenu(page.locator("#username"), WORK.username);
  await expect(page.locator("#username")).toHaveValue(WORK.username);
  await page.click("#next");
  return page;
}

/** Opens the field's menu, which the worker answers after anything that the page had asked before. */
async function expectLeftEmpty(page) {
  await page.click("#password");
  await menuOf(page);
  await expect(page.locator("#password")).toHaveValue("");
}

test("one choice fills the password and the code of later pages, once each, and sends nothing", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  await keystile.addLogin({ ...WORK, totp });
  web.serve(`${SHOP}/two`, PASSWORD_STEP);
  web.serve(`${SHOP}/three`, CODE_STEP);
  const page = await chooseAndGoOn(keystile, web);
  await expect(page.locator("#password")).toHaveValue(WORK.password);
  await keystile.stopWorker();
  await page.click("#next");
  await expect(page.locator("#answer")).toHaveValue(/^\d{6}$/);
  expect(web.requests.filter(({ url }) => url === `${SHOP}/home`)).toEqual([]);

  await Promise.all([page.waitForURL(`${SHOP}/two`), page.evaluate(() => location.assign("/two"))]);
  await expectLeftEmpty(page);
});

test("the next step of a page that redraws itself is filled once it can be seen", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(WORK);
  const script = `document.forms[0].onsubmit = (event) => {
    event.preventDefault();
    document.querySelector("main").innerHTML = \`${PASSWORD_STEP}<div id="cover" style="position:fixed;inset:0;background:white"></div>\`;
  }`;
  const page = await chooseAndGoOn(keystile, web, `<main>${NAME_STEP}</main><script>${script}</script>`);
  const messages = await tapMessages(page);
  // A timer set now runs after the content script's next search.
  await messages.run(() => new Promise((resolve) => setTimeout(resolve, 1000)));
  expect(await messages.sent("page.nextStep")).toEqual([]);
  await page.evaluate("cover.remove()");
  await expect(page.locator("#password")).toHaveValue(WORK.password);
});

test("the next step is left alone under another name, and on a related address that needs a question", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(WORK);
  web.serve(`${SHOP}/two`, `<p>Welcome back, other-account</p>${PASSWORD_STEP}`);
  await expectLeftEmpty(await chooseAndGoOn(keystile, web));

  const location = serveSite(web, PASSWORD_STEP, "https://forum.shop.example/");
  web.serve(`${SHOP}/two`, { status: 303, headers: { location } });
  await expectLeftEmpty(await chooseAndGoOn(keystile, web));
});

test("a generated password matches the field's pattern", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, signUp(`pattern="[A-Za-z0-9]{8,16}"`));
  await chooseFromMenu(page.locator("#new"), "generated");
  await expect(page.locator("#again")).toHaveValue(/^[A-Za-z0-9]{16}$/);
});

test("a sign-up offers the email addresses that are used most", async ({ keystile, web }) => {
  const usernames = ["rare@mail.example", READER.username, READER.username, WORK.username];
  await keystile.send("logins.addMany", {
    logins: usernames.map((username, n) => ({
      ...READER,
      origin: `https://s${n}.example`,
      formActionOrigin: "",
      username,
    })),
  });
  const page = await openSite(keystile, web, signUp());
  await page.click("#new-name");
  const rows = (await menuOf(page)).getByRole("option");
  await expect(rows).toHaveText([/reader@.*2 sites/, /rare@.*1 site/]);
  await rows.first().click();
  await expect(page.locator("#new-name")).toHaveValue(READER.username);
});

test("a long menu says how many it leaves out, and typing finds them", async ({ keystile, web }) => {
  const logins = Array.from({ length: 2000 }, (_, n) => ({
    ...READER,
    formActionOrigin: "",
    username: `user-${n}-x`,
    timeLastUsed: 9000 - n,
  }));
  await keystile.send("logins.addMany", { logins });
  const page = await openSite(keystile, web, signIn());
  await page.click("#username");
  const menu = await menuOf(page);
  await expect(menu.getByText("1,800 more")).toBeVisible();
  await page.keyboard.type("1999");
  await expect(menu.getByRole("option")).toHaveText([/user-1999-x/]);
  await menu.getByRole("option").click();
  await expectFilled(page, logins[1999]);
});

test("the focused field's mark keeps clear of the site's own button, and reopens the menu", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const eye = `<button type="button" id="eye" style="position:relative;width:30px;margin-left:-32px">Show</button>`;
  const page = await openSite(keystile, web, signIn().replace(PASSWORD, PASSWORD + eye));
  await page.click("#password", { position: { x: 5, y: 5 } });
  await menuOf(page);
  await page.keyboard.press("Escape");
  await expectMenuClosed(page);

  const run = await contentScriptOf(page);
  const markBox = () =>
    run(() => {
      const host = document.querySelector("html > span");
      return host && chrome.dom.openOrClosedShadowRoot(host).firstChild.getBoundingClientRect().toJSON();
    });
  const [mark, field, button] = [
    await markBox(),
    await page.locator("#password").boundingBox(),
    await page.locator("#eye").boundingBox(),
  ];
  expect(mark.left).toBeGreaterThan(field.x);
  expect(mark.right).toBeLessThanOrEqual(button.x);
  await page.mouse.click(mark.x + 8, mark.y + 8);
  await menuOf(page);
  await page.mouse.click(900, 600);
  await expect.poll(markBox).toBeNull();
});
