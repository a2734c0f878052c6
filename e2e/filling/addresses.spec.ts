import { expectAccessible } from "../support/accessibility.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, chooseFromMenu, promptOf } from "../support/overlays.ts";
import { fillTab, openSite, STAYING, valuesOf } from "./sites.ts";

const HOME = {
  kind: "identity",
  title: "Home",
  givenName: "Given",
  familyName: "Family",
  phone: "+49 1512 3456789",
  street: "Lindenweg 4",
  postalCode: "50667",
  city: "Köln",
  country: "DE",
};
const OFFICE = { ...HOME, title: "Office", organization: "Works", street: "Kai 9", street2: "Suite 2" };

const add = (keystile, item) => keystile.send("items.add", { item });
const inputs = (...labels) => labels.map((label) => `<p><label>${label} <input></label></p>`).join("");

async function savedItems(keystile) {
  const { items } = await keystile.send("items.search", { query: "" });
  return Promise.all(items.map(({ id }) => keystile.send("items.get", { id })));
}

test("an address follows the form that its country draws, however late", async ({ keystile, web }) => {
  await add(keystile, HOME);
  const german = `${inputs("Name", "Straße", "Hausnummer", "PLZ", "Ort")}<div><span>+49</span><input placeholder="Telefon"></div>`;
  const page = await openSite(
    keystile,
    web,
    `<form><label>Country <select onchange="setTimeout(() => rest.innerHTML = german.innerHTML, 700)"><option>Canada<option>Germany</select></label>
      <div id="rest">${inputs("Name", "Street", "City", "Phone")}</div><template id="german">${german}</template></form>`,
  );
  await chooseFromMenu(page.getByLabel("Name"), "Home");
  await expect
    .poll(() => valuesOf(page))
    .toEqual(["Given Family", "Lindenweg", "4", "50667", "Köln", "15123456789"]);
});

test("a second choice replaces the first, and leaves what was typed", async ({ keystile, web }) => {
  const card = { kind: "card", title: "Card", number: "4242424242424242" };
  const [office, home, first, second] = await Promise.all(
    [OFFICE, HOME, { ...card, securityCode: "739" }, { ...card, number: "5555555555554444" }].map((item) =>
      add(keystile, item),
    ),
  );
  const fields = inputs(
    "Full name",
    "Company",
    "Street",
    "Address line 2",
    "Phone",
    "Email",
    "Card number",
    "CVC",
  );
  const page = await openSite(keystile, web, `<form>${fields}</form>`);
  for (const { id } of [office, first]) await fillTab(keystile, page, id);
  await page.getByLabel("Phone").fill("0221 1234");
  await page.getByLabel("Email").fill("typed@mail.example");
  for (const { id } of [home, second]) await fillTab(keystile, page, id);
  expect(await valuesOf(page)).toEqual([
    "Given Family",
    "",
    "Lindenweg 4",
    "",
    "0221 1234",
    "typed@mail.example",
    "5555555555554444",
    "",
  ]);
});

test("what was typed to correct one address or card does not stay with another", async ({
  keystile,
  web,
}) => {
  const card = { kind: "card", title: "Card", number: "4242424242424242" };
  const [office, home, first, second] = await Promise.all(
    [OFFICE, HOME, card, { ...card, number: "5555555555554444" }].map((item) => add(keystile, item)),
  );
  const fields = inputs("Name", "Straße", "Hausnummer", "Ort", "Card number", "CVC");
  const page = await openSite(keystile, web, `<form>${fields}</form>`);
  const choose = async (...items) => {
    for (const { id } of items) await fillTab(keystile, page, id);
    return valuesOf(page);
  };
  await choose(office, first);
  await page.getByLabel("Hausnummer").fill("11");
  await page.getByLabel("CVC").fill("739");
  expect(await choose(office, first)).toEqual(["Given Family", "Kai", "11", "Köln", card.number, "739"]);
  expect(await choose(home, second)).toEqual([
    "Given Family",
    "Lindenweg",
    "4",
    "Köln",
    "5555555555554444",
    "",
  ]);
});

test("both addresses are shown before they are saved, and can be corrected", async ({ keystile, web }) => {
  const address = (title) =>
    `<fieldset><legend>${title}</legend>${inputs("Name", "Straße", "Hausnummer", "Ort")}</fieldset>`;
  const page = await openSite(
    keystile,
    web,
    `<form ${STAYING}>${address("Lieferung")}${address("Rechnung")}<button>OK</button></form>`,
  );
  await page.evaluate(() => (document.documentElement.lang = "de"));
  const typed = ["Given Family", "Lindenweg", "4", "Köln", "Other Person", "Kai", "9", "Bon"];
  for (const [index, text] of typed.entries()) await page.locator("input").nth(index).fill(text);
  await page.getByRole("button").click();

  const prompt = await promptOf(page);
  await expect(prompt.getByText("Other · Person · Kai 9 · Bon")).toBeVisible();
  const boxes = await prompt.getByRole("checkbox").all();
  for (const box of boxes) await box.uncheck();
  await expect(prompt.getByRole("button", { name: "Save" })).toBeDisabled();
  const tabId = await keystile.tabIdOf(page);
  const { offer } = await keystile.send("tab.saveOffer", { tabId });
  await expect(
    keystile.send("tab.save", { tabId, offer, username: "", isUpdate: false, items: [] }),
  ).rejects.toThrow(/Nothing/);

  for (const box of boxes) await box.check();
  await prompt.getByRole("button", { name: "Edit" }).last().click();
  await prompt.getByLabel("City").fill("Bonn");
  await expectAccessible(prompt);
  await answerPrompt(page, "Save");
  expect(await savedItems(keystile)).toMatchObject([
    { title: "Kai 9, Bonn", familyName: "Person", city: "Bonn" },
    { street: "Lindenweg 4", houseNumber: "4", city: "Köln" },
  ]);
});

test("a card that is paid with by Enter, outside any form, is offered", async ({ keystile, web }) => {
  const months = Array.from(
    { length: 12 },
    (_, month) => `<option value="${month}">${new Date(2000, month).toLocaleString("en", { month: "long" })}`,
  );
  const page = await openSite(
    keystile,
    web,
    `${inputs("Card number")}<label>Month <select>${months.join("")}</select></label>${inputs("Year")}`,
  );
  await page.getByLabel("Card number").fill("5555555555554444");
  await page.getByLabel("Month").selectOption("September");
  await page.getByLabel("Year").fill("30");
  await page.keyboard.press("Enter");
  await expect((await promptOf(page)).getByLabel("Expiry month")).toHaveValue("9");
  await answerPrompt(page, "Save");
  expect(await savedItems(keystile)).toMatchObject([{ expiryMonth: 9, expiryYear: 2030 }]);
});

test("the editor follows the country, and leaves alone what is not edited", async ({ keystile }) => {
  const { id } = await add(keystile, { ...HOME, country: "Deutschland" });
  const page = await keystile.open(`${keystile.origin}/extension/pages/manager/index.html`);
  await page.getByText("Home", { exact: true }).click();
  await page.getByRole("button", { name: "Edit", exact: true }).click();
  await expect(page.getByLabel("Country")).toHaveValue("DE");
  await expect(page.getByLabel("Street name")).toHaveValue("Lindenweg");
  await page.getByLabel("House number").fill("4a");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect
    .poll(() => keystile.send("items.get", { id }))
    .toMatchObject({ street: "Lindenweg 4a", houseNumber: "4a", country: "Deutschland" });

  await page.getByRole("button", { name: "Edit", exact: true }).click();
  await page.getByLabel("Country").selectOption("Japan");
  await expect(page.getByLabel("Prefecture")).toBeVisible();
  await expect(page.getByLabel("Last name's reading")).toBeVisible();
});
