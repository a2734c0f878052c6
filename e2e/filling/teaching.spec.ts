import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu, promptOf } from "../support/overlays.ts";
import { tapMessages } from "./probes.ts";
import { FIELDS, fillTab, openSite, READER, SHOP, typeLogin, valuesOf, WORK } from "./sites.ts";

test("a third field is offered with the login, and filled with it", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin({
    ...READER,
    customFields: [{ name: "PIN", value: "never asked for" }],
  });
  const html = `<form method="post" action="/session"><label>Company ID <input id="company"></label>${FIELDS}<button id="send">Sign in</button></form>`;
  const page = await openSite(keystile, web, html);
  await page.fill("#company", "mill-42");
  await typeLogin(page);
  await page.click("#send");
  await page.waitForURL(`${SHOP}/session`);
  await expect((await promptOf(page)).getByText("Also saves: Company ID")).toBeVisible();
  await answerPrompt(page, "Update");

  await page.goto(`${SHOP}/`);
  const messages = await tapMessages(page);
  expect(await fillTab(keystile, page, id)).toBe(true);
  expect(await valuesOf(page)).toEqual(["mill-42", READER.username, READER.password]);
  expect(JSON.stringify(await messages.log())).not.toContain("never asked for");
});

test("fields that the user points at are used from then on, by each of the site's logins", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin(READER);
  const page = await openSite(
    keystile,
    web,
    `<form><input id="a"> <input id="b"> <input id="c"> <button>OK</button></form>`,
  );
  expect(await fillTab(keystile, page, id)).toBe(false);

  const messages = await tapMessages(page);
  const forged = {
    type: "page.choseFields",
    lesson: { password: { name: "", id: "a", label: "", path: "", form: "" } },
  };
  expect(await messages.run((request) => chrome.runtime.sendMessage(request), forged)).toEqual({
    ok: true,
    value: false,
  });

  await (await keystile.openPopup(page)).getByRole("button", { name: "Choose the fields" }).click();
  await expect(page.locator("html > div")).toHaveCount(1);
  await page.click("#c");
  await page.click("#b");
  await page.keyboard.press("Space");
  expect(await messages.reply("page.choseFields", 2)).toBe(true);

  await keystile.addLogin(WORK);
  await page.reload();
  await chooseFromMenu(page.locator("#c"), WORK.username);
  await expect.poll(() => valuesOf(page)).toEqual(["", WORK.password, WORK.username]);

  await (await keystile.openPopup(page)).getByRole("button", { name: "Forget the fields" }).click();
  await expect.poll(async () => (await keystile.send("logins.get", { id })).chosenFields).toBeUndefined();
  await page.reload();
  expect(await fillTab(keystile, page, id)).toBe(false);
});
