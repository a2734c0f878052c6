import { expect, test } from "vitest";
import { LANGUAGES } from "./languages/index.ts";
import { formOf } from "./testing/forms.ts";
import { ideasIn } from "./words.ts";

test("no word is hidden by another", () => {
  const words = LANGUAGES.flatMap(Object.entries).flatMap(([idea, list]) => list.map((word) => [idea, word]));
  const hidden = words.filter(([idea, word]) => !ideasIn(word.replace(/[|=]/g, "")).includes(idea));
  expect(hidden).toEqual([]);
});

const CARD = ["Card number", "Expiry", "CVC"];

test.each([
  [
    ["Vorname", "Name", "Straße", "Nr.", "PLZ", "Ort"],
    "givenName familyName streetName houseNumber postalCode city",
  ],
  [["Straße und Hausnummer", "Adresszusatz"], "street street2"],
  [["Street, number", "Street number"], "streetName houseNumber"],
  [["Ulice, č.p.", "Město", "PSČ"], "street city postalCode"],
  [["Straat", "Huisnummer", "Toevoeging"], "streetName houseNumber houseAddition"],
  [["Ulica", "Nr domu", "Nr lokalu", "Piętro"], "streetName houseNumber flat floor"],
  [
    [
      { label: "Rua", token: "address-line1" },
      { label: "Número", token: "address-line2" },
      "Bairro",
      "Cidade",
    ],
    "streetName houseNumber district city",
  ],
  [["Address", { label: "Apartment, suite, etc." }, "Suburb"], "street street2 city"],
  [["Street address, P.O. box, company name", "Code postal"], "street postalCode"],
  [["Nom", "Prénom"], "familyName givenName"],
  [["Nome", "Cognome"], "givenName familyName"],
  [["Nombre", "Primer apellido", "Segundo apellido"], "givenName familyName secondFamilyName"],
  [["Ad Soyad", "Adres"], "name street"],
  [["Ονοματεπώνυμο", "Οδός", "Αριθμός", "Τ.Κ."], "name streetName houseNumber postalCode"],
  [[{ label: "Name", name: "firstName" }, "City"], "name city"],
  [[{ label: "Full name", name: "firstName" }], "name"],
  [["First name", "Email"], "givenName email"],
  [
    ["姓", "名", "セイ", { name: "first_name_kana" }],
    "familyName givenName phoneticFamilyName phoneticGivenName",
  ],
  [["氏名", "氏名（フリガナ）"], "name phoneticName"],
  [[{ label: "Postal code", type: "email" }, { type: "email" }], "postalCode email"],
  [[{ name: "billing.address.city", textBefore: "Postal code" }], "city"],
  [[{ label: "Country", options: ["France (+33)", "Spain (+34)"] }, "Phone"], "dialCode phone"],
  [["Company", "Company number", "VAT number", "Date of birth"], "organization - - -"],
  [[...CARD, "Loyalty card number", "Numéro de carte cadeau"], "number expiry securityCode - -"],
  [[{ placeholder: "Card number", name: "giftCardNo" }, "Expiry"], "- -"],
  [["Name", "Email", "Store's own card number"], "name email -"],
  [["Card number"], "number"],
  [["Card number", "Month", "Year"], "number expiryMonth expiryYear"],
  [["Phone with country code", "Cardholder email"], "phone email"],
  [["Registration number", "Street", { name: "address[number]" }], "- streetName houseNumber"],
  [[{ label: "Name", name: "billingAddress.name" }, "Country code", "City"], "name country city"],
  [["Shop card number", "CVC", { token: "cc-number" }, "CVC"], "- - number securityCode"],
  [["Prefix", "Nom et prénom", "Company phone"], "- name phone"],
  [["Kortin numero", { placeholder: "KK/VV" }, "CVV"], "number expiry securityCode"],
  [["Card number", { placeholder: "DD/MM/YYYY" }, "CVV"], "number - securityCode"],
])("%j", (fields, roles) => {
  expect(
    formOf(fields)
      .map(({ role }) => role ?? "-")
      .join(" "),
  ).toBe(roles);
});
