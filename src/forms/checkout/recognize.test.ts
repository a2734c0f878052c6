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

  // A doubtful field is for what the others leave, or for nothing.
  [["County", { textAround: "Choose a county first", name: "zip" }], "region postalCode"],
  [["Street", { placeholder: "Street, No.", name: "streetNumber" }], "streetName houseNumber"],
  [[{ label: "Building or estate", name: "address1" }, "City"], "street city"],
  [["Street", { label: "Building or estate", name: "address1" }, "City"], "street - city"],
  [["Street", { label: "Floor", token: "organization" }], "street -"],
  [["Street", { label: "Town or postcode", token: "postal-code" }], "street postalCode"],
  [["City", { textBefore: "City" }], "city -"],
  [["Email", { textBefore: "Email" }], "email email"],
  [["Email", { placeholder: "e.g. Kansas State", name: "company" }], "email organization"],
  [[{ placeholder: "Tell us if we should phone you before we come", name: "comment" }], "-"],
  [["First name", "Last name", "Wish list name"], "givenName familyName -"],
  [["First name", "Last name", "Street", "Name"], "givenName familyName street name"],
  [
    ["Last name", "Email", "Phone", { label: "Attention", token: "given-name" }],
    "familyName email phone name",
  ],

  // The lines of an address, and the boxes that look one up.
  [["Find your address", "Street", "City"], "- street city"],
  [["Find your address", "City"], "street city"],
  [["Type your whole address", "Address"], "street street"],
  [[{ label: "Find your address", name: "address1" }, "Address details"], "street street2"],
  [[{ placeholder: "Musterstraße 2" }, "Ort"], "street city"],
  [["Address", "Address"], "street street2"],
  [["Ulica", "Ulica 2", "Ulica 3"], "street street2 -"],
  [["Adresse", { label: "Complément d'adresse", type: "textarea" }], "street street2"],
  [["Address", { label: "Additional information", type: "textarea" }], "street -"],
  [["City", { label: "House", maxLength: 6 }], "city houseNumber"],
  [["Postcode or town"], "-"],
  [["Street", "Postcode / town"], "street postalCodeAndCity"],
  [["Street", "Postcode", "City", "Postcode or town"], "street postalCode city -"],

  [[{ label: "Area code", name: "phoneCountryCode" }, "Phone"], "dialCode phone"],
  [[{ dialCodeBeside: "48" }, "Phone"], "- phone"],
  [["Phone", "Phone with country code"], "phone phone"],
  [[{ label: "Phone verification code", placeholder: "Phone code", name: "phoneCode" }], "-"],
  [["Street", "PO number", "Tipo de vía", "Paczkomat", "Kostenstelle"], "street - - - -"],
  [["Vardas", "Pavardė", "Gatvė", "Namo nr.", "Miestas"], "givenName familyName streetName houseNumber city"],
])("%j", (fields, roles) => {
  expect(
    formOf(fields)
      .map(({ role }) => role ?? "-")
      .join(" "),
  ).toBe(roles);
});
