import { clickInOverlay } from "../firefox/overlays.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { press } from "../support/either-browser.ts";
import { expect, test } from "../support/fixtures.ts";
import { answerPrompt, menuOf, promptOf } from "../support/overlays.ts";
import { tapMessages } from "./probes.ts";
import { fillTab, openSite, serveSite, SHOP, signIn, STAYING, valuesOf } from "./sites.ts";

const CARD = {
  kind: "card",
  title: "Everyday",
  holder: "Card Holder",
  number: "4242 4242 4242 4242",
  expiryMonth: 4,
  expiryYear: 2031,
  securityCode: "739",
};
const HOME = {
  kind: "identity",
  title: "Home",
  givenName: "Given",
  familyName: "Family",
  phone: "+1 503 555 0142",
  street: "12 Mill Lane",
  street2: "Flat 3",
  city: "Portland",
  region: "OR",
  postalCode: "97201",
  country: "USA",
};
const PAY = "https://pay.example";

const add = (driver, item) => driver.send("items.add", { item });
const input = (label, more = "") => `<p><label>${label} <input ${more}></label></p>`;
const select = (label, options, more = "") =>
  `<p><label>${label} <select ${more}><option value="">–</option>${options.map((text, index) => `<option value="v${index}">${text}</option>`).join("")}</select></label></p>`;
const shown = (frame) =>
  frame.evaluate(() =>
    [...document.querySelectorAll("input,select")].map((one) => one.selectedOptions?.[0].text ?? one.value),
  );

const MONTHS = Array.from({ length: 12 }, (_, month) =>
  new Date(2000, month).toLocaleString("en", { month: "long" }),
);
const CARD_FIELDS =
  input("Card number", `id="number"`) +
  input("Expiry", `id="expiry" placeholder="MM / YY"`) +
  input("CVC", `id="code"`);

const CARD_FORMS = {
  joined: [input("Name") + CARD_FIELDS, ["Card Holder", "4242424242424242", "04 / 31", "739"]],
  "lists and boxes": [
    `<p>Kartennummer ${`<input maxlength="4">`.repeat(4)}</p>${select("Gültig bis", MONTHS)}${select("", ["2030", "2031"])}${input("Prüfziffer", `type="password" maxlength="4"`)}`,
    ["4242", "4242", "4242", "4242", "April", "2031", "739"],
  ],
  "a script that takes one digit at a time": [
    input(
      "Card number",
      `oninput="const digits = value.replace(/\\D/g, ''); if (digits.length - (this.kept ??= '').length < 2) this.kept = digits; value = this.kept.replace(/(.{4})(?=.)/g, '$1 ')"`,
    ) +
      input("Month", `maxlength="2"`) +
      input("Year", `maxlength="2"`) +
      input("Gift card number"),
    ["4242 4242 4242 4242", "04", "31", ""],
  ],
  "hidden and covered fields": [
    input("Name on card") +
      input("Card number", `style="opacity:0"`) +
      input("Expiry date", `style="position:fixed;left:-999px"`) +
      `<div style="position:relative">${input("CVC")}<div style="position:absolute;inset:0;background:#fff"></div></div>`,
    ["Card Holder", "", "", ""],
  ],
};

test("a card fills each kind of form, and no field that cannot be seen", async ({ keystile, web }) => {
  const { id } = await add(keystile, CARD);
  const page = await keystile.open("about:blank");
  for (const [name, [html, expected]] of Object.entries(CARD_FORMS)) {
    await page.goto(serveSite(web, `<form>${html}<button>Pay</button></form>`));
    expect(await fillTab(keystile, page, id), name).toBe(true);
    expect(await shown(page), name).toEqual(expected);
  }
});

const ADDRESS_FORMS = {
  "asides and misleading names": [
    input("First name (as in your passport)") +
      input("Surname", `autocomplete="name"`) +
      input("Number", `type="tel" name="emailAndPhone.number"`) +
      input("tel Billing ZIP", `type="tel"`) +
      input("Passport number"),
    ["Given", "Family", HOME.phone, "97201", ""],
  ],
  "the holder's names heading an address, and a postal code in boxes": [
    input("First", `autocomplete="billing cc-given-name"`) +
      input("Last", `autocomplete="billing cc-family-name"`) +
      input("Street") +
      `<p>Postcode <input maxlength="3"><input maxlength="4"></p>`,
    ["Given", "Family", "12 Mill Lane", "972", "01"],
  ],
  "a trap, and a widget's own input in sight and out of it": [
    input("Full name") +
      input("Street") +
      input("ZIP") +
      input("Phone", `aria-hidden="true" tabindex="-1"`) +
      input("", `aria-hidden="true" tabindex="-1" autocomplete="address-level1"`) +
      input("", `aria-hidden="true" tabindex="-1" autocomplete="address-level2" style="opacity:0"`),
    ["Given Family", "12 Mill Lane", "97201", "", "OR", ""],
  ],
  German: [
    input("Vorname") +
      input("Name") +
      input("Straße und Hausnummer") +
      input("PLZ") +
      input("Ort") +
      input("Gutscheincode"),
    ["Given", "Family", "12 Mill Lane", "97201", "Portland", ""],
  ],
};

test("an identity fills each kind of form", async ({ keystile, web }) => {
  const { id } = await add(keystile, HOME);
  const page = await keystile.open("about:blank");
  for (const [name, [html, expected]] of Object.entries(ADDRESS_FORMS)) {
    await page.goto(serveSite(web, `<form>${html}<button>Continue</button></form>`));
    await fillTab(keystile, page, id);
    expect.soft(await shown(page), name).toEqual(expected);
  }

  await page.goto(serveSite(web, signIn()));
  await page.click("#username");
  expect(await keystile.send("tab.wallet", { tabId: await keystile.tabIdOf(page) })).toEqual([]);
});

test("the menu says what it fills, and fills one address of two", async ({ keystile, web }) => {
  await add(keystile, HOME);
  const address = (
    title,
  ) => `<fieldset><legend>${title}</legend>${input("Full name", `id="${title}"`)}${input("Address")}${input("Apt, suite")}${input("City")}
    ${select("State", [], `class="state"`)}${input("ZIP")}
    ${select("Country", ["Canada", "United States"], `onchange="setTimeout(() => closest('fieldset').querySelector('.state').add(new Option('Oregon')), 20)"`)}
    <p>Phone <input maxlength="3"><input maxlength="3"><input maxlength="4"></p></fieldset>`;
  const page = await openSite(keystile, web, `<form>${address("Shipping")}${address("Billing")}</form>`);
  await page.click("#Billing");
  const menu = await menuOf(page);
  await expect(menu.getByText("Fills: name, address, phone")).toBeVisible();
  await expectAccessible(menu);
  await menu.getByRole("option").click();
  const filled = [
    "Given Family",
    "12 Mill Lane",
    "Flat 3",
    "Portland",
    "Oregon",
    "97201",
    "United States",
    "503",
    "555",
    "0142",
  ];
  await expect.poll(() => shown(page)).toEqual(["", "", "", "", "–", "", "–", "", "", "", ...filled]);
});

async function openSplitCheckout(driver, web) {
  const frame = (address, html, style = "") =>
    `<iframe height="50" width="500" style="${style}" src="${serveSite(web, html, address)}"></iframe><br>`;
  return openSite(
    driver,
    web,
    `<form ${STAYING}>${input("Name on card", `id="holder"`)}
      ${frame(`${PAY}/number`, `<input autocomplete="cc-number">`)}
      ${frame(`${PAY}/unseen`, `<input autocomplete="cc-csc">`, "opacity:0")}
      ${frame("https://advert.example/", CARD_FIELDS)}
      ${frame(`${PAY}/expiry`, `<input placeholder="MM/YY">`)}
      ${frame(`${PAY}/code`, `<input placeholder="CVC">`)}
      <button>Pay</button></form>`,
  );
}

test("a card split over a provider's frames is filled, and no other frame gets any of it", async ({
  keystile,
  web,
}) => {
  const { id } = await add(keystile, CARD);
  const page = await openSplitCheckout(keystile, web);
  const frames = page.frames();
  const everything = async () => (await Promise.all(frames.map(valuesOf))).map((values) => values.join(""));
  await frames[3].focus("#number");
  await fillTab(keystile, page, id);
  expect(await everything()).toEqual(["Card Holder", "", "", "", "", ""]);

  await page.fill("#holder", "");
  await frames[1].click("input");
  const menu = await menuOf(page);
  await expect(menu.getByText("Fills: card number, expiry date, security code, name")).toBeVisible();
  await expect(menu.getByText("This form is from")).toContainText("pay.example");
  expect(await menu.content()).not.toMatch(/4242 ?4242|739</);
  await menu.getByRole("option").click();
  await expect.poll(everything).toEqual(["Card Holder", "4242424242424242", "", "", "04/31", "739"]);
});

test("nothing is offered or filled on an insecure page, or in a secure frame of one", async ({
  keystile,
  web,
}) => {
  const { id } = await add(keystile, CARD);
  const framed = serveSite(web, CARD_FIELDS, `${PAY}/`);
  const page = await openSite(
    keystile,
    web,
    `${CARD_FIELDS}<iframe src="${framed}"></iframe>`,
    "http://shop.example/",
  );
  const messages = await tapMessages(page);
  await page.click("#number");
  expect(await messages.reply("page.offer")).toBeNull();
  expect(await fillTab(keystile, page, id)).toBe(false);
  const frameMessages = await tapMessages(page.frames()[1]);
  await page.frames()[1].click("#number");
  expect(await frameMessages.reply("page.offer")).toBeNull();
});

test("a typed card and address are offered once, and then fill from the popup", async ({ keystile, web }) => {
  const fields =
    input("Name", `id="name"`) + input("Street", `id="street"`) + input("Town", `id="town"`) + CARD_FIELDS;
  const page = await openSite(
    keystile,
    web,
    `<form method="post" action="/paid">${fields}<button>Pay</button></form>`,
  );
  const typed = {
    name: "Given Family",
    street: "12 Mill Lane",
    town: "Leeds",
    number: "5555 5555 5555 4444",
    expiry: "09 / 30",
    code: "123",
  };
  for (const [id, value] of Object.entries(typed)) await page.fill(`#${id}`, value);
  await page.keyboard.press("Enter");
  await page.waitForURL(`${SHOP}/paid`);
  await expect((await promptOf(page)).getByRole("checkbox")).toHaveCount(2);
  await answerPrompt(page, "Save");
  const { items } = await keystile.send("items.search", { query: "" });
  expect(await Promise.all(items.map(({ id }) => keystile.send("items.get", { id })))).toMatchObject([
    { kind: "identity", givenName: "Given", familyName: "Family", street: "12 Mill Lane", city: "Leeds" },
    { kind: "card", number: "5555555555554444", expiryMonth: 9, expiryYear: 2030, securityCode: "123" },
  ]);

  await page.goto(`${SHOP}/`);
  const popup = await keystile.openPopup(page);
  await popup.getByRole("listitem").filter({ hasText: "Mastercard" }).getByRole("button").click();
  await expect.poll(() => valuesOf(page)).toEqual(["", "", "", "5555555555554444", "09 / 30", "123"]);
  const messages = await tapMessages(page);
  await page.evaluate(() => (document.forms[0].onsubmit = () => false));
  await page.fill("#code", "123");
  await page.keyboard.press("Enter");
  await messages.reply("page.submitCheckout");
  expect(await keystile.send("tab.saveOffer", { tabId: await keystile.tabIdOf(page) })).toBeNull();
});

test("a saved card that is typed with a new code is offered as an update", async ({ keystile, web }) => {
  const { id } = await add(keystile, CARD);
  const page = await openSite(keystile, web, `<form ${STAYING}>${CARD_FIELDS}<button>Pay</button></form>`);
  await fillTab(keystile, page, id);
  await page.fill("#code", "124");
  await page.keyboard.press("Enter");
  await answerPrompt(page, "Update");
  expect(await keystile.send("items.get", { id })).toMatchObject({
    holder: CARD.holder,
    securityCode: "124",
  });
});

test("a card typed into a provider's frames is offered whole, as corrected, once it is paid with", async ({
  keystile,
  web,
}) => {
  const page = await openSplitCheckout(keystile, web);
  for (const [index, value] of [
    [1, "5555555555554444"],
    [4, "09/30"],
    [5, "128"],
  ]) {
    await page.frames()[index].click("input");
    await page.keyboard.type(value, { delay: 20 });
  }
  await page.frames()[4].click("input");
  const messages = await tapMessages(page.frames()[5]);
  await page.frames()[5].fill("input", "123");
  await messages.reply("page.noteCardPart");
  expect(await keystile.send("tab.saveOffer", { tabId: await keystile.tabIdOf(page) })).toBeNull();
  await page.getByRole("button").click();
  await answerPrompt(page, "Save");
  const [{ id }] = (await keystile.send("items.search", { query: "" })).items;
  expect(await keystile.send("items.get", { id })).toMatchObject({ expiryYear: 2030, securityCode: "123" });
});

test("Firefox cannot vouch for the menu, so a card is confirmed in the popup", async ({ firefox, web }) => {
  await add(firefox, CARD);
  const page = await openSite(firefox, web, `<form>${CARD_FIELDS}</form>`);
  const tabId = await firefox.tabIdOf(page);
  await page.click("#number");
  await clickInOverlay(firefox, page, "menu", CARD.title);
  await expect
    .poll(() => firefox.send("tab.wallet", { tabId }))
    .toMatchObject([{ isAwaited: true, origin: SHOP }]);
  expect(await valuesOf(page)).toEqual(["", "", ""]);
  await press(
    await firefox.open(`${firefox.origin}/extension/pages/popup/index.html?tab=${tabId}`),
    "Confirm and fill",
  );
  await expect.poll(() => valuesOf(page)).toEqual(["4242424242424242", "04 / 31", "739"]);
});
