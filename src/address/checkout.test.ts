import { expect, test } from "vitest";
import { readEntries } from "../forms/checkout/read.ts";
import { filled, formOf } from "../forms/checkout/testing/forms.ts";
import { isKnownAs } from "./compare.ts";
import { identityFrom } from "./from-checkout.ts";
import { identityLayout } from "./layout.ts";
import { splitName } from "./names.ts";
import { splitStreet } from "./street.ts";
import { COUNTRY_DATA } from "./testing/country-data.ts";
import { checkoutValuesOf } from "./to-checkout.ts";

const fill = (identity, fields) => filled(fields, checkoutValuesOf(identity, COUNTRY_DATA));

function save(language, typed) {
  const entries = formOf(Object.keys(typed)).map((known, index) => ({
    ...known,
    text: Object.values(typed)[index],
  }));
  return identityFrom(readEntries(entries), language, COUNTRY_DATA.phones);
}

test.each([
  ["US", "12 Mill Lane", "Mill Lane", "12"],
  ["US", "350 5th Avenue", "5th Avenue", "350"],
  ["US", "5th Avenue", "5th Avenue", ""],
  ["FR", "8 bis, rue du 4 Septembre", "rue du 4 Septembre", "8 bis"],
  ["DE", "Straße des 17. Juni 135", "Straße des 17. Juni", "135"],
  ["DE", "Lindenstr.4a", "Lindenstr.", "4a"],
  ["NL", "Molenweg 12-3", "Molenweg", "12-3"],
  ["FI", "Myllytie 12 A 9", "Myllytie", "12 A 9"],
  ["ES", "Calle Mayor, nº 7, 3º B", "Calle Mayor", "7, 3º B"],
  ["PL", "3 Maja 15/2", "3 Maja", "15/2"],
  ["RU", "ул. Мира, д. 5", "ул. Мира", "5"],
  ["JP", "桜町1-2-3", "桜町", "1-2-3"],
  [undefined, "Lindenweg 4", "Lindenweg", "4"],
])("in %s, %s is split", (country, street, streetName, houseNumber) => {
  expect(splitStreet(street, "", country)).toEqual({ streetName, houseNumber });
});

test("a stored house number splits the street, until an older release changes that", () => {
  expect(splitStreet("Calle 5 sin número", "sin número")).toMatchObject({ streetName: "Calle 5" });
  expect(splitStreet("Lindenweg 117", "17")).toEqual({ streetName: "Lindenweg", houseNumber: "117" });
  expect(fill({ street: "Lindenweg", houseNumber: "4", country: "DE" }, ["Address"])).toEqual([
    "Lindenweg 4",
  ]);
});

test.each([
  ["Ada van der Berg", "NL", "Ada", "van der Berg"],
  ["Ana María Ruiz de la Vega", "ES", "Ana María", "Ruiz de la Vega"],
  ["Kovács Anna", "HU", "Anna", "Kovács"],
  ["佐藤　一郎", undefined, "一郎", "佐藤"],
  ["佐藤一郎", "JP", "", "佐藤一郎"],
  ["김민준", "KR", "민준", "김"],
])("%s is split", (name, country, givenName, familyName) => {
  expect(splitName(name, country)).toEqual({ givenName, familyName });
});

const FRENCH = { phone: "+33 6 12 34 56 78", country: "France" };
const AMERICAN = {
  phone: "(503) 555-0142",
  street: "12 Mill Lane",
  street2: "3rd floor, Unit 9",
  region: "OR",
  country: "USA",
};
const JAPANESE = {
  familyName: "佐藤",
  givenName: "一郎",
  phone: "+81 90 1234 5678",
  region: "Tokyo",
  country: "JP",
};
const TOKYO = {
  region: "東京都",
  city: "港区",
  street: "桜町1-2-3",
  street2: "桜ビル405",
  postalCode: "105-0011",
};
const ABROAD = { phone: "+31 6 12345678", country: "JP" };
const dialCodes = (...options) => ({ label: "Country code", options });
const box = (label, maxLength) => ({ label, maxLength });

test.each([
  ["a phone as it is stored", FRENCH, ["Phone"], [FRENCH.phone]],
  ["ten characters", FRENCH, [box("Phone", 10)], ["0612345678"]],
  ["too few characters", FRENCH, [box("Phone", 8)], [""]],
  ["a pattern", FRENCH, [{ label: "Phone", pattern: "0[0-9]{9}" }], ["0612345678"]],
  ["a list of dial codes", FRENCH, [dialCodes("+32", "+33"), "Phone"], ["+33", "612345678"]],
  ["a list without the code", FRENCH, [dialCodes("+32", "+34"), "Phone"], ["", ""]],
  ["a code that the page draws", FRENCH, [{ label: "Phone", dialCodeBeside: "33" }], ["612345678"]],
  [
    "a shared code",
    AMERICAN,
    [dialCodes("Canada +1", "United States +1"), "Phone"],
    ["United States +1", "5035550142"],
  ],
  ["an area code", AMERICAN, ["Area code", "Phone"], ["503", "5550142"]],
  ["a phone in boxes", JAPANESE, [box("電話番号", 4), box("", 4), box("", 4)], ["090", "1234", "5678"]],
  [
    "a phone in boxes that show their width",
    JAPANESE,
    ["000", "0000", "0000"].map((placeholder) => ({ name: "tel", placeholder })),
    ["090", "1234", "5678"],
  ],
  ["a foreign phone", ABROAD, [{ label: "電話番号", placeholder: "09012345678" }], ["+31612345678"]],
  ["a foreign phone, too long", ABROAD, [box("電話番号", 11)], [""]],
  ["a foreign phone in boxes", ABROAD, [box("電話番号", 4), box("", 4), box("", 4)], ["", "", ""]],
  ["a foreign phone with its code", ABROAD, [dialCodes("+81", "+31"), "Phone"], ["+31", "612345678"]],
  ["a Japanese address in one field", TOKYO, ["住所"], ["東京都港区桜町1-2-3 桜ビル405"]],
  ["all but the prefecture in one", TOKYO, ["都道府県", "住所"], ["東京都", "港区桜町1-2-3 桜ビル405"]],
  ["a Japanese address in parts", TOKYO, ["市区町村", "番地", "建物名"], ["港区", "桜町1-2-3", "桜ビル405"]],
  [
    "particles kept as a middle name",
    { middleName: "van der", familyName: "Berg" },
    ["Nachname"],
    ["van der Berg"],
  ],
  [
    "a true middle name",
    { middleName: "Van", familyName: "Nguyen" },
    ["Middle name", "Last name"],
    ["Van", "Nguyen"],
  ],
  [
    "no particles",
    { middleName: "Maria", familyName: "Berg" },
    ["Tussenvoegsel", "Achternaam"],
    ["", "Berg"],
  ],
  ["the family name first", JAPANESE, ["氏名"], ["佐藤 一郎"]],
  ["no reading", JAPANESE, ["姓", "名", "セイ", "メイ"], ["佐藤", "一郎", "", ""]],
  ["a reading", { ...JAPANESE, phoneticFamilyName: "さとう" }, ["セイ"], ["サトウ"]],
  [
    "a region in another script",
    JAPANESE,
    [{ label: "都道府県", options: ["京都府", "東京都"] }],
    ["東京都"],
  ],
  ["a region by its code", AMERICAN, [{ label: "State", options: ["Ohio", "Oregon"] }], ["Oregon"]],
  [
    "a country in the page's language",
    FRENCH,
    [{ label: "Land", language: "de", options: ["Frankreich"] }],
    ["Frankreich"],
  ],
  [
    "every part apart",
    AMERICAN,
    ["Street", "No.", "Floor", "Flat", "Address 2"],
    ["Mill Lane", "12", "3", "Unit 9", ""],
  ],
  ["a flat's field alone", AMERICAN, ["Street", "Apartment"], ["12 Mill Lane", "3rd floor, Unit 9"]],
  [
    "an addition",
    { street: "Molenweg 12 B" },
    ["Straat", "Huisnummer", "Toevoeging"],
    ["Molenweg", "12", "B"],
  ],
  ["a flat on the second line", { flat: "9", country: "PL" }, ["Address", "Address 2"], ["", "m. 9"]],
])("filling %s", (_name, identity, fields, expected) => expect(fill(identity, fields)).toEqual(expected));

test.each([
  ["de", { Straße: "Lindenweg", Hausnummer: "4" }, { street: "Lindenweg 4", houseNumber: "4" }],
  ["fr", { "N°": "8", Rue: "rue Haute" }, { street: "8 rue Haute", houseNumber: "8" }],
  [
    "nl",
    { Straat: "Molenweg", Huisnummer: "12", Toevoeging: "B" },
    { street: "Molenweg 12 B", houseNumber: "12 B" },
  ],
  ["nl", { Tussenvoegsel: "van 't", Achternaam: "Hof" }, { familyName: "van 't Hof" }],
  [
    "pl",
    { Ulica: "Polna", "Nr domu": "3", "Nr lokalu": "9" },
    { street: "Polna 3", houseNumber: "3", flat: "9" },
  ],
  [
    "ja",
    { 氏名: "佐藤 一郎", フリガナ: "サトウ イチロウ" },
    { familyName: "佐藤", givenName: "一郎", phoneticFamilyName: "サトウ", phoneticGivenName: "イチロウ" },
  ],
])("what is typed in %s is saved whole, and fills the same form again", (language, typed, identity) => {
  expect(save(language, typed)).toEqual(identity);
  expect(fill(identity, Object.keys(typed))).toEqual(Object.values(typed));
});

test.each([
  ["Königsallee 60", "Koenigsallee 60", true],
  ["Hauptstraße 4a", "Hauptstr. 4 A", true],
  ["Kerkstraat 7", "Kerkstr 7", true],
  ["桜町1-2-3", "桜町１丁目２番３号", true],
  ["桜町1-2-3", "桜町１ー２ー３", true],
  ["桜町1-23-4", "桜町12-3-4", false],
  ["Molenweg 12-3", "Molenweg 123", false],
  ["Molenweg 12 A", "Molenweg 12 B", false],
])("whether %s is known as %s", (typed, known, isKnown) => {
  expect(isKnownAs({ street: typed, city: "Town" }, { street: known, city: "Town" })).toBe(isKnown);
});

test("a Japanese address is known however a form cut it", () => {
  const inOneField = (room) => ({ postalCode: "1050011", street: `東京都港区桜町1-2-3 桜ビル${room}` });
  expect(isKnownAs(inOneField(405), TOKYO)).toBe(true);
  expect(isKnownAs(TOKYO, inOneField(405))).toBe(true);
  expect(isKnownAs(inOneField(406), TOKYO)).toBe(false);
});

test("a dial code is saved with its number, on a page of any language", () => {
  expect(save("en_US!", { "Dial code": "0033", Phone: "06 12 34 56 78" })).toEqual({ phone: FRENCH.phone });
});

test("the editor has the fields of the country, and any other that holds a value", () => {
  const layout = (country, held = {}) =>
    identityLayout(country, COUNTRY_DATA.formats[country], held).join(" ");
  expect(layout("DE")).toMatch(/street houseNumber street2 postalCode city$/);
  expect(layout("DE", { region: "Bayern" })).toMatch(/postalCode city region$/);
  expect(layout("US")).toMatch(/street street2 city region postalCode$/);
  expect(layout("JP")).toMatch(
    /familyName givenName phoneticFamilyName .* postalCode region city street street2$/,
  );
  expect(layout("BR")).toContain("district");
});
