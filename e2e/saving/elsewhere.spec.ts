import { openSite, READER, serveSite, SHOP, signIn, STAYING, typeLogin, WORK } from "../filling/sites.ts";
import { expectAccessible, expectNoOverflow } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, expectPromptClosed, menuOf, promptOf } from "../support/overlays.ts";

const LANDINGS = {
  "an error page": { status: 500 },
  XML: { headers: { "content-type": "application/xml" }, body: "<welcome/>" },
  "a sandboxed page": { headers: { "content-security-policy": "sandbox" }, body: "Welcome" },
};

for (const [name, landing] of Object.entries(LANDINGS)) {
  test(`an offer that lands on ${name} shows on the toolbar and in the popup`, async ({ keystile, web }) => {
    const page = await openSite(keystile, web, signIn());
    web.serve(`${SHOP}/session`, landing);
    const tabId = await keystile.tabIdOf(page);
    const badge = () => keystile.control.evaluate((tab) => chrome.action.getBadgeText(tab), { tabId });
    await typeLogin(page);
    await Promise.all([page.waitForEvent("load"), page.click("#send")]);
    await expect.poll(badge).toBe("+");

    const popup = await keystile.openPopup(page);
    await expect(popup.getByLabel("Password", { exact: true })).toHaveValue(READER.password);
    await expectAccessible(popup);
    await expectNoOverflow(popup);
    await popup.getByRole("button", { name: "Save", exact: true }).click();
    await expect.poll(() => keystile.allLogins()).toMatchObject([READER]);
    await expect.poll(badge).not.toBe("+");
  });
}

test("another site's sign-in page is not taken for a failed sign-in", async ({ keystile, web }) => {
  const page = await openSite(keystile, web, signIn());
  await typeLogin(page);
  await page.click("#send");
  await promptOf(page);
  await page.goto(serveSite(web, signIn(), "https://other.example/"));
  const popup = await keystile.openPopup(page);
  await expect(popup.getByRole("button", { name: "Save", exact: true })).toBeEnabled();
  await expect(popup.locator(".save-offer").getByRole("alert")).toHaveCount(0);
  await expectPromptClosed(page);
});

test("the prompt makes way for the menu, and both still work", async ({ keystile, web }) => {
  await keystile.addLogin(WORK);
  const page = await openSite(
    keystile,
    web,
    `<div style="position:absolute; top:0; right:380px; width:60px">${signIn(STAYING)}</div>`,
  );
  await typeLogin(page);
  await page.keyboard.press("Enter");
  const prompt = await promptOf(page);
  await page.click("#username", { position: { x: 5, y: 5 } });
  const menu = await menuOf(page);
  const [a, b] = await Promise.all(
    [menu, prompt].map(async (frame) => (await frame.frameElement()).boundingBox()),
  );
  const isApart = a.x + a.width < b.x || b.x + b.width < a.x || a.y + a.height < b.y || b.y + b.height < a.y;
  expect(isApart).toBe(true);
  await expect(menu.getByRole("option")).toBeEnabled();
  await answerPrompt(page, "Save");
  expect(await keystile.allLogins()).toHaveLength(2);
});
