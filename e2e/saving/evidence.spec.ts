import { hasPendingSave, tapMessages } from "../filling/probes.ts";
import { fillTab, openSite, READER, serveSite, SHOP, signIn, STAYING, typeLogin } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, promptOf } from "../support/overlays.ts";

const masked = (label, name, more = "") =>
  `<label>${label} <input type="password" name="${name}" ${more}></label>`;
const text = (label, name, value) => `<label>${label} <input name="${name}" value="${value}"></label>`;
const form = (heading, fields, button) =>
  `<h1>${heading}</h1><form onsubmit="event.preventDefault(); this.remove()">${fields}<button id="send">${button}</button></form>`;
const NEW_TWICE = masked("New password", "new") + masked("Confirm password", "again");

/** Types into each masked field, sends the form, and resolves to the prompt's main button, if there is a prompt. */
async function offerAfter(keystile, page) {
  const messages = await tapMessages(page);
  for (const field of await page.locator("[type=password]").all()) {
    await field.fill((await field.getAttribute("name")) === "current" ? READER.password : "482913");
  }
  await page.click("#send");
  await messages.settled();
  if (!(await hasPendingSave(keystile))) return "nothing";
  const offer = await (await promptOf(page)).getByRole("button", { name: /^(Save|Update)$/ }).innerText();
  await answerPrompt(page, "Not now");
  return offer;
}

const NOT_THE_PASSWORD = {
  "/welcome": form("Welcome back", masked("Password", "password"), "Sign in"),
  "/forgotten": form("Reset your password", NEW_TWICE, "Save"),
  "/bots": `${masked("Bot token", "token")}<button id="send">Save</button>`,
  "/mail": form(
    "Outgoing mail",
    text("Host", "host", "mail.example") +
      text("Username", "user", READER.username) +
      masked("SMTP password", "smtp_pass"),
    "Save",
  ),
  "/storage": form(
    "Database",
    text("User", "user", READER.username) + masked("Password", "password"),
    "Test connection",
  ),
  "/wireless": form("Wireless", masked("Wi-Fi password", "psk"), "Apply"),
  "/backups": form("Backups", masked("Encryption password", "p1") + masked("Repeat it", "p2"), "Save"),
  "/pay": form("Approve the transfer", masked("Transaction password", "tp"), "Confirm"),
  "/s/report": form("This file is protected", masked("Password", "password"), "Download"),
  "/card": form("Your card", masked("New PIN", "pin") + masked("Confirm PIN", "pin2"), "Change"),
  "/admin/users/7": form("Edit user", NEW_TWICE, "Change password"),
  "/people/7": form("Packing desk", NEW_TWICE, "Set password"),
  "/team": form("Reset password for packer", NEW_TWICE, "Reset password"),
  "/staff": form(
    "Set a password for packer@mail.example",
    NEW_TWICE + masked("Your current password", "current"),
    "Save",
  ),
};

const THE_PASSWORD = {
  "/again": form(`Welcome back, ${READER.username}`, masked("Password", "password"), "Sign in"),
  "/account": form("Change password", masked("Current password", "current") + NEW_TWICE, "Save"),
  "/reset": form("Reset your password", `<p>${READER.username}</p>${NEW_TWICE}`, "Save"),
  "/r": form(`New password for ${READER.username}`, NEW_TWICE, "Save"),
  "/login": form(
    "Mail server",
    text("Username", "user", READER.username) + masked("Password", "p"),
    "Log in",
  ),
};

test("an update is offered only on evidence that this is the account's password", async ({
  keystile,
  web,
}) => {
  await keystile.addLogin(READER);
  const page = await keystile.open("about:blank");
  const offers = {};
  for (const [path, html] of Object.entries({ ...NOT_THE_PASSWORD, ...THE_PASSWORD })) {
    await page.goto(serveSite(web, html, SHOP + path));
    offers[path] = await offerAfter(keystile, page);
  }
  expect(Object.keys(offers).filter((path) => offers[path] === "Update")).toEqual(Object.keys(THE_PASSWORD));
  expect(offers).toMatchObject({ "/bots": "nothing", "/mail": "nothing", "/wireless": "nothing" });
  expect(await keystile.allLogins()).toMatchObject([READER]);
});

const SECOND_STEPS = {
  code: `<h1>Two-factor authentication</h1><form method="post" action="/home">${masked("Code", "code", "maxlength=6")}<button id="send">Continue</button></form>`,
  "memorable word": `<form method="post" action="/home">${masked("Memorable word", "word")}<button id="send">Sign in</button></form>`,
  "unlabelled secret": `<form method="post" action="/home"><input type="password" name="x"><button id="send">OK</button></form>`,
};

for (const [name, html] of Object.entries(SECOND_STEPS)) {
  test(`a masked ${name} after a sign-in does not displace its password`, async ({ keystile, web }) => {
    const page = await openSite(keystile, web, signIn());
    serveSite(web, html, `${SHOP}/session`);
    await typeLogin(page);
    await page.click("#send");
    await page.waitForURL(`${SHOP}/session`);
    await page.fill("[type=password]", "482913");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${SHOP}/home`);
    await answerPrompt(page, "Save");
    expect(await keystile.allLogins()).toMatchObject([READER]);
  });
}

test("a masked code field gets the code, never the password", async ({ keystile, web }) => {
  const plain = await keystile.addLogin(READER);
  const withCode = await keystile.addLogin({ ...READER, username: "two-step", totp: "JBSWY3DPEHPK3PXP" });
  const page = await openSite(keystile, web, SECOND_STEPS.code);
  expect(await fillTab(keystile, page, plain.id)).toBe(false);
  expect(await fillTab(keystile, page, withCode.id)).toBe(true);
  await expect(page.locator("input")).toHaveValue(/^\d{6}$/);
});

const DISGUISES = {
  "on input": `password.oninput = () => (password.value = "*".repeat(password.value.length))`,
  "as each key goes down": `password.onkeydown = () => (password.value = "•".repeat(password.value.length))`,
  "in place of the key": `password.onkeypress = (event) => { event.preventDefault(); password.value += "*"; }`,
  "by a cipher": `password.oninput = ({ data }) => data && (password.value = password.value.slice(0, -1) + "x")`,
};

test("saves what was typed into a field whose script disguises it", async ({ keystile, web }) => {
  const page = await keystile.open("about:blank");
  for (const [name, script] of Object.entries(DISGUISES)) {
    await page.goto(serveSite(web, `${signIn(STAYING)}<script>${script}</script>`));
    await page.fill("#username", READER.username);
    await page.locator("#password").pressSequentially("a*b typo");
    for (let count = 0; count < 4; count++) await page.keyboard.press("Backspace");
    await page.keyboard.type("work");
    await page.click("#send");
    await expect((await promptOf(page)).getByLabel("Password"), name).toHaveValue("a*b work");
    await answerPrompt(page, "Not now");
  }
});

test("the prompt reveals the password, and stores it as corrected", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, signIn(STAYING));
  await typeLogin(page, { ...READER, password: "a slip" });
  await page.click("#send");
  const prompt = await promptOf(page);
  const password = prompt.getByLabel("Password");
  await expect(password).toHaveAttribute("type", "password");
  await prompt.getByRole("button", { name: "Show" }).click();
  await expect(password).toHaveAttribute("type", "text");
  await expect(password).toHaveValue("a slip");
  await password.fill("put right");
  await answerPrompt(page, "Update");
  expect(await keystile.allLogins()).toMatchObject([
    { password: "put right", history: [{ password: READER.password }] },
  ]);
});
