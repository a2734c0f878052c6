import { expectFilled, fillTab, openSite, READER, valuesOf, WORK } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu } from "../support/overlays.ts";

const form = (fields) =>
  `<form method="post" action="/session">${fields}<button id="send">Sign in</button></form>`;
const NAME = `<label>User ID <input id="username" name="userid"></label>`;
const SECRET = `<label>Password <input id="password" name="pw" type="password"></label>`;

const PAGES = {
  "a masked username": form(NAME.replace("<input", `<input type="password"`) + SECRET),
  "a form for each field": `<div style="display: flex"><form>${NAME}</form><form>${SECRET}</form>
    <button id="send" onclick="location = '/session'">Sign in</button></div>`,
  "a stand-in that gives way to a hidden password field": form(`${NAME}
    <input id="stand-in" value="Password" onfocus="this.hidden = true; password.hidden = false; password.focus()">
    <input id="password" name="pw" type="password" hidden>`),
  "a stand-in that turns into a password field": form(`${NAME}
    <input id="password" name="pw" value="Password">
    <script>password.addEventListener("focus", () => Object.assign(password, { type: "password", value: "" }), { once: true })</script>`),
  "a stand-in that is replaced by a new field": form(`${NAME}
    <input id="stand-in" placeholder="Password">
    <script>
      document.getElementById("stand-in").onfocus = ({ target }) => {
        target.replaceWith(Object.assign(document.createElement("input"), { id: "password", type: "password" }));
        password.focus();
      };
    </script>`),
};

for (const [name, html] of Object.entries(PAGES)) {
  test(`fills and saves with ${name}`, async ({ keystile, web }) => {
    const { id } = await keystile.addLogin(READER);
    const page = await openSite(keystile, web, html);
    expect(await fillTab(keystile, page, id)).toBe(true);
    await expectFilled(page);

    await page.reload();
    await chooseFromMenu(page.locator("#username"), READER.username);
    await expectFilled(page);
    expect((await valuesOf(page)).filter((value) => value === READER.password)).toHaveLength(1);

    await page.reload();
    await page.click("#username");
    await page.keyboard.type(WORK.username);
    await page.keyboard.press("Tab");
    await page.keyboard.type(WORK.password);
    await page.click("#send");
    await answerPrompt(page, "Save");
    expect(await keystile.allLogins()).toContainEqual(expect.objectContaining(WORK));
  });
}

test("a choice in a stand-in's own menu fills both fields", async ({ keystile, web }) => {
  await keystile.addLogin(READER);
  const page = await openSite(keystile, web, PAGES["a stand-in that gives way to a hidden password field"]);
  await chooseFromMenu(page.locator("#stand-in"), READER.username);
  await expectFilled(page);
});

test("a stand-in that does not give way never shows the password", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(
    keystile,
    web,
    form(`${NAME}<input value="Password"><input type="password" hidden>`),
  );
  await fillTab(keystile, page, id);
  expect(await valuesOf(page)).toEqual([READER.username, "Password", ""]);
});
