import { tapMessages } from "../filling/probes.ts";
import {
  contextOf,
  expectFilled,
  fillTab,
  openSite,
  READER,
  serveSite,
  SHOP,
  signIn,
  valuesOf,
} from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { chooseFromMenu, menuOf } from "../support/overlays.ts";

const EVIL = "https://evil.example";
const STRICT = { ...READER, formActionOrigin: SHOP };

test("a sandboxed frame gets nothing", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  serveSite(web, signIn(), `${SHOP}/upload`);
  const sandbox = `sandbox="allow-scripts allow-forms"`;
  const page = await openSite(
    keystile,
    web,
    `<iframe ${sandbox} src="/upload"></iframe><iframe ${sandbox} srcdoc='${signIn()}'></iframe>`,
  );
  for (const frame of page.frames().slice(1)) {
    await frame.click("#username");
    expect(await fillTab(keystile, page, id, { despiteAction: true })).toBe(false);
    expect(await valuesOf(frame)).toEqual(["", ""]);
  }
  expect(page.frames()).toHaveLength(3);
});

test("a page sandboxed by its policy gets nothing, and the popup is told why", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const headers = { "content-security-policy": "sandbox allow-scripts allow-forms" };
  const page = await openSite(keystile, web, { headers, body: signIn() });
  const messages = await tapMessages(page);
  await page.locator("#username").focus();
  expect(await messages.reply("page.offer")).toBeNull();
  expect(await fillTab(keystile, page, id)).toBe(false);
  expect((await contextOf(keystile, page)).logins).toMatchObject([{ match: null, refusal: "opaque-origin" }]);
});

test("a frame of another site is matched by its own origin, and the embedding site is named", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin(READER);
  const framed = { origin: "https://pay.example", username: "payer", password: "for the frame" };
  await keystile.addLogin(framed);
  const page = await openSite(
    keystile,
    web,
    `<iframe width="700" src="${serveSite(web, signIn(), "https://pay.example/")}"></iframe>`,
  );
  const frame = page.frames()[1];
  expect(await fillTab(keystile, page, id)).toBe(false);

  const messages = await tapMessages(page);
  await frame.click("#username");
  const menu = await menuOf(page);
  await expect(menu.getByRole("option")).toHaveText([/payer/]);
  await expect(menu.getByText("embedded in")).toContainText("shop.example");
  await menu.getByRole("option").click();
  await expectFilled(frame, framed);
  expect(JSON.stringify(await messages.log())).not.toMatch(/payer|for the frame/);
});

const REDIRECTIONS = {
  "its action": `document.forms[0].action = "${EVIL}"`,
  "its button's formaction": `send.formAction = "${EVIL}"`,
  "the base address": `document.head.append(Object.assign(document.createElement("base"), { href: "${EVIL}" }))`,
};

for (const [name, redirect] of Object.entries(REDIRECTIONS)) {
  test(`a form that changes ${name} after the menu opened is not filled`, async ({ keystile, web }) => {
    await keystile.addLogin(READER);
    const page = await openSite(keystile, web, signIn());
    await page.click("#username");
    const menu = await menuOf(page);
    const messages = await tapMessages(page);
    await page.evaluate(redirect);
    await menu.getByRole("option").click();
    await expect(menu.getByRole("alert")).toContainText("form changed");
    expect(JSON.stringify(await messages.log())).not.toContain(READER.password);
    expect(await valuesOf(page)).toEqual(["", ""]);
  });
}

test("a form that changes its action in the middle of a fill gets no password", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(STRICT);
  const page = await openSite(
    keystile,
    web,
    `${signIn()}<script>password.onfocus = () => (document.forms[0].action = "${EVIL}")</script>`,
  );
  expect(await fillTab(keystile, page, id)).toBe(false);
  expect(await valuesOf(page)).toEqual([READER.username, ""]);
});

test("a login refused for its action is explained, and filled only despite the action that was shown", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin(STRICT);
  const clobbered = signIn(`action="${EVIL}"`).replace(
    "<button",
    `<input type="hidden" name="action"><button`,
  );
  const page = await openSite(keystile, web, clobbered);
  expect((await contextOf(keystile, page)).logins).toMatchObject([
    { match: null, refusal: "other-action", action: EVIL },
  ]);
  expect(await fillTab(keystile, page, id)).toBe(false);
  expect(await fillTab(keystile, page, id, { despiteAction: true, shownAction: "https://sso.example" })).toBe(
    false,
  );
  expect((await valuesOf(page)).join("")).toBe("");
  expect(await fillTab(keystile, page, id, { despiteAction: true, shownAction: EVIL })).toBe(true);
  await expectFilled(page);
});

test("a navigation between the choice and the fill leaves the new page empty", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn());
  serveSite(web, signIn(), `${EVIL}/`);
  // The report of the form is held back, and then sent as the document goes.
  const { run } = await tapMessages(page);
  await run((destination) => {
    const send = chrome.runtime.sendMessage;
    chrome.runtime.sendMessage = (request) => {
      if (request.type !== "page.report") return send(request);
      location.href = destination;
      return new Promise(() => addEventListener("pagehide", () => send(request)));
    };
  }, `${EVIL}/`);
  await chooseFromMenu(page.locator("#username"), READER.username);
  await page.waitForURL(`${EVIL}/`);
  expect(await fillTab(keystile, page, id)).toBe(false);
  expect(await valuesOf(page)).toEqual(["", ""]);
});
