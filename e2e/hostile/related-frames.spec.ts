import { expectPopupOpened, pickFromContextMenu, pressFillShortcut } from "../filling/probes.ts";
import { contextOf, fillTab, openSite, serveSite, signIn, valuesOf } from "../filling/sites.ts";
import { expect, test } from "../support/fixtures.ts";
import { chooseFromMenu, menuOf } from "../support/overlays.ts";

const TOWN = "https://www.town.example";
const BLOG = "https://blog.town.example";
const CITIZEN = { origin: TOWN, username: "citizen", password: "town secret 1", totp: "JBSWY3DPEHPK3PXP" };
const NAME_STEP = `<form><h1>Sign in</h1><label>Username <input id="name" autocomplete="username"></label><button>Next</button></form>`;
const CODE_STEP = `<form><label>Code <input id="code" autocomplete="one-time-code"></label><button>Verify</button></form>`;

async function openTown(keystile, web, own, framed = signIn()) {
  serveSite(web, framed, `${BLOG}/`);
  const page = await openSite(
    keystile,
    web,
    `${own}<iframe src="${BLOG}/" width="700" height="300"></iframe>`,
    `${TOWN}/`,
  );
  return { page, blog: page.frames()[1] };
}

const confirmedFor = (keystile, id) => keystile.send("confirmations.list", { id });
const expectEmpty = async (frame) => expect((await valuesOf(frame)).join("")).toBe("");

test("the page's own form wins over a fuller one in a related frame, however it is filled", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin(CITIZEN);
  const ways = [
    async (page) => (await keystile.openPopup(page)).getByRole("button", { name: "Fill" }).click(),
    (page) => fillTab(keystile, page, id),
    (page) => pressFillShortcut(keystile, page),
    (page) => chooseFromMenu(page.locator("#name"), CITIZEN.username),
    (page) => pickFromContextMenu(keystile, page.locator("#name"), "login"),
  ];
  for (const fill of ways) {
    const { page, blog } = await openTown(keystile, web, NAME_STEP);
    await blog.focus("#password");
    await fill(page);
    await expect(page.locator("#name")).toHaveValue(CITIZEN.username);
    await expectEmpty(blog);
    await page.close();
  }
  expect(await confirmedFor(keystile, id)).toEqual([]);
});

test("the page's code field gets the code, and a related frame gets nothing", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(CITIZEN);
  const { page, blog } = await openTown(keystile, web, CODE_STEP);
  expect(await fillTab(keystile, page, id)).toBe(true);
  await expect(page.locator("#code")).toHaveValue(/^\d{6}$/);
  await expectEmpty(blog);
});

test("between two steps, a related frame does not stand in for the page", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(CITIZEN);
  const { page, blog } = await openTown(keystile, web, NAME_STEP, signIn() + CODE_STEP);
  expect(await fillTab(keystile, page, id)).toBe(true);
  await page.evaluate(() => document.forms[0].remove());
  expect(await fillTab(keystile, page, id)).toBe(false);
  await pressFillShortcut(keystile, page);
  await expectPopupOpened(keystile);
  await expectEmpty(blog);
});

test("a choice in the popup holds only for the document that it showed", async ({ keystile, web }) => {
  const { id } = await keystile.addLogin(CITIZEN);
  const { page, blog } = await openTown(keystile, web, NAME_STEP);
  const [{ documentId, match, frameOrigin }] = (await contextOf(keystile, page)).logins;
  expect({ match, frameOrigin }).toEqual({ match: "exact", frameOrigin: TOWN });
  const choice = { documentId, shownMatch: match };

  await keystile.send("logins.update", { id, changes: { origin: "https://town.example" } });
  expect(await fillTab(keystile, page, id, choice), "a weaker match").toBe(false);
  await keystile.send("logins.update", { id, changes: { origin: TOWN } });
  await page.evaluate(() => document.forms[0].remove());
  expect(await fillTab(keystile, page, id, choice), "its form has gone").toBe(false);
  await expectEmpty(blog);
  await page.goto(serveSite(web, signIn(), `${BLOG}/`));
  expect(await fillTab(keystile, page, id, choice), "another document").toBe(false);
  await expectEmpty(page);
});

test("a related frame is named before it is filled, and its confirmation can be removed", async ({
  keystile,
  web,
}) => {
  const { id } = await keystile.addLogin(CITIZEN);
  const { page, blog } = await openTown(keystile, web, "<h1>News</h1>");
  await blog.click("#username");
  await expect((await menuOf(page)).getByText("This form is from")).toContainText("blog.town.example");

  const popup = await keystile.openPopup(page);
  await popup.getByRole("button", { name: "Fill" }).click();
  await expect(popup.getByRole("dialog")).toContainText("blog.town.example");
  await expectEmpty(blog);
  await popup.getByRole("button", { name: "Confirm and fill" }).click();
  await expect(blog.locator("#password")).toHaveValue(CITIZEN.password);
  await expect.poll(() => confirmedFor(keystile, id)).toEqual([BLOG]);

  const manager = await keystile.openManager(`logins/${id}`);
  await manager.getByRole("button", { name: "Remove blog.town.example" }).click();
  await expect.poll(() => confirmedFor(keystile, id)).toEqual([]);
  await page.reload();
  expect(await fillTab(keystile, page, id)).toBe(false);
});
