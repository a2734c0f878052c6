import type { Held } from "./controls.ts";
import type { FilledPage } from "./fill-pages.ts";
import { CARD, type Person } from "./people.ts";

export type Verdict = "right" | "wrong" | "empty";

const LANGUAGES =
  "en ar bg cs da de el es fi fr hu id it ja nl pl pt ro ru sk sr sr-Latn sv tr uk zh zh-Hant".split(" ");
const OTHER_NAMES: Record<string, string[]> = {
  US: ["USA", "United States of America", "Vereinigte Staaten von Amerika", "Estados Unidos de América"],
  GB: ["UK", "Great Britain"],
  TR: ["Turkey"],
  CZ: ["Czech Republic", "Česká republika"],
  SK: ["Slovenská republika"],
  RU: ["Russian Federation", "Российская Федерация"],
  Oregon: ["OR"],
  Ontario: ["ON"],
  Victoria: ["VIC"],
  "São Paulo": ["SP"],
  Milano: ["MI", "Milan"],
  東京都: ["Tokyo"],
  Cairo: ["القاهرة"],
  Dubai: ["دبي"],
  Riyadh: ["الرياض"],
};
const APRIL = LANGUAGES.flatMap((language) =>
  (["long", "short"] as const).map((month) => new Date(2031, 3).toLocaleString(language, { month })),
);

/** Spellings that differ only in case, accents, spaces and punctuation are the same. */
const plain = (text: string) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

/** The usual spellings of each label's value. A label that is absent has no value in the two items. */
function spellingsFor({ identity, streetName, houseNumber, dialCode, nationalNumber }: Person) {
  const { givenName, familyName, street, street2, postalCode, city, region, country } = identity;
  const countries = [
    country,
    ...LANGUAGES.map((language) => new Intl.DisplayNames(language, { type: "region" }).of(country) ?? ""),
    ...(OTHER_NAMES[country] ?? []),
  ];
  const trunks = { 1: [""], 7: ["", "8"], 36: ["", "06"] }[dialCode] ?? ["", "0"];
  const national = trunks.map((trunk) => trunk + nationalNumber);
  const lines = [street, street + street2];
  const isFamilyFirst = ["JP", "CN", "HU"].includes(country);
  return {
    "cc-name": [CARD.holder],
    "cc-given-name": ["Marisol"],
    "cc-family-name": ["Quill"],
    "cc-number": [CARD.number],
    "cc-csc": [CARD.securityCode],
    "cc-type": ["Visa"],
    "cc-exp": ["0431", "042031", "203104"],
    "cc-exp-month": ["4", "04", "4月", "04月", ...APRIL],
    "cc-exp-year": ["31", "2031", "2031年"],
    name: [isFamilyFirst ? familyName + givenName : givenName + familyName],
    "given-name": [givenName],
    "family-name": [familyName],
    email: [identity.email],
    organization: [identity.organization],
    tel: [dialCode + nationalNumber, `00${dialCode}${nationalNumber}`, ...national],
    "tel-national": national,
    "tel-country-code": [dialCode, `00${dialCode}`],
    "street-address": lines,
    "address-line1": lines,
    street: [streetName, ...lines],
    "address-streetname": [streetName],
    "address-housenumber": [houseNumber],
    "address-line2": [street2],
    apartment: [street2, street2.replace(/\D/g, "")],
    "address-level2": [city],
    "address-level1": region ? [region, ...(OTHER_NAMES[region] ?? [])] : [],
    "postal-code": postalCode ? [postalCode] : [],
    "postal-code-and-city": [postalCode + city],
    country: countries,
    "country-name": countries,
  } as Record<string, string[]>;
}

/** An option may say more than its value, as "04 - April" and "France (+33)" do. A list of months may count from 0. */
function isRightOption([text, value]: [string, string], label: string, spellings: string[]): boolean {
  const parts = [text, ...text.split(/ [-–/|] |[()+]/)];
  if (label === "tel-country-code") parts.push(...(text.match(/\d+/g) ?? []));
  if (label !== "cc-exp-month" && label !== "address-level2") parts.push(value);
  return parts.some((part) => spellings.includes(plain(part)));
}

function verdictOn(held: Held, label: string, spellings: string[]): Verdict | undefined {
  if (!held.isOpen || spellings.length === 0) return undefined;
  if (!held.options) {
    if (!held.value) return "empty";
    return spellings.includes(plain(held.value)) ? "right" : "wrong";
  }
  if (!held.options.some((option) => isRightOption(option, label, spellings))) return undefined;
  const chosen = held.options[held.chosen ?? -1];
  if (!chosen) return "empty";
  return isRightOption(chosen, label, spellings) ? "right" : "wrong";
}

export interface Judged {
  index: number;
  label: string;
  shown: string;
  /** Absent from a control that does not count. */
  verdict: Verdict | undefined;
  holdsStrayNumber: boolean;
  /** It is labelled for something that neither item has, and should have stayed empty. */
  isNeedlesslyFilled: boolean;
}

export function judge({ page, person, controls }: FilledPage): Judged[] {
  const spellings = spellingsFor(person);
  const labelOf = (index: number) => page.labels[index] ?? "";
  // A value that is dealt out over a row of boxes is judged whole.
  const rowAround = (index: number) =>
    controls.filter((_, other) => Math.abs(other - index) < 4 && labelOf(other) === labelOf(index));
  return controls.map((held, index) => {
    const label = labelOf(index);
    const right = (spellings[label] ?? []).map(plain);
    const row = rowAround(index).map(({ value }) => value);
    const isShare = !!held.value && !held.options && right.includes(plain(row.join("")));
    const shown = held.options ? (held.options[held.chosen ?? -1]?.[0] ?? "") : held.value;
    return {
      index,
      label,
      shown,
      verdict: verdictOn(isShare ? { ...held, value: row.join("") } : held, label, right),
      holdsStrayNumber: label !== "cc-number" && plain(held.value).includes(CARD.number.slice(0, 8)),
      isNeedlesslyFilled: !!label && !(label in spellings) && !!shown,
    };
  });
}
