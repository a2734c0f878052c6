import { countryNames } from "./countries.ts";
import { expirySpellings, monthOf, yearOf, yearSpellings } from "./expiry.ts";
import { dialCodeOption, optionFor } from "./options.ts";
import { dialCodeSpellings, phoneGroups, phoneSpellings } from "./phone.ts";
import type { CheckoutRole, CheckoutValues, Field, KnownField, Option } from "./roles.ts";
import { digitsIn, joined, languagesFor } from "./text.ts";

/** A field among the others that one card or address goes into. */
interface Asked extends KnownField {
  section: KnownField[];
  has(role: CheckoutRole): boolean;
}

const KANA_DISTANCE = "ア".charCodeAt(0) - "あ".charCodeAt(0);

/** A reading in the script that its field is labelled in. */
function inKanaOf({ label, placeholder, textAround }: Field, reading = ""): string {
  const shift = (by: number) => (kana: string) => String.fromCharCode(kana.charCodeAt(0) + by);
  const hints = label + placeholder + textAround;
  if (/ふりがな|ひらがな|かな|せい|めい/.test(hints))
    return reading.replace(/[ァ-ヶ]/g, shift(-KANA_DISTANCE));
  return /[ァ-ヶ]/.test(hints) ? reading.replace(/[ぁ-ゖ]/g, shift(KANA_DISTANCE)) : reading;
}

/** "12 A", "12-3" and "12bis" are the number 12 and an addition. */
function splitHouseNumber(whole = ""): [string, string] {
  const [, number = whole, addition = ""] = /^(\d+)[\s/-]*(.*)$/.exec(whole) ?? [];
  return [number, addition];
}

/** The last word is the second surname, with any particle before it. */
function splitSurnames(familyName = ""): [string, string] {
  const [, first = familyName, second = ""] = /^(.*?\p{Lu}\S*) ((?:\p{Ll}+ )*\S+)$/u.exec(familyName) ?? [];
  return [first, second];
}

/** Dutch forms have a field for the "van der" of a family name, where others have the middle name. */
const asksForParticles = ({ role, field }: KnownField) =>
  role === "middleName" && /tussenvoeg/i.test(field.label + field.placeholder + field.names.join());

function splitParticles(familyName = ""): [string, string] {
  const [, particles = "", rest = familyName] = /^((?:[\p{Ll}'’./]+ )+)(\p{Lu}.*)$/u.exec(familyName) ?? [];
  return [particles.trim(), rest];
}

function familyNameFor({ section, has }: Asked, familyName: string | undefined): string | undefined {
  if (section.some(asksForParticles)) return splitParticles(familyName)[1];
  return has("secondFamilyName") ? splitSurnames(familyName)[0] : familyName;
}

/** A Japanese or Chinese address is one run from the region to the room, which each form cuts where it likes. */
function eastAsianLine({ has }: Asked, values: CheckoutValues): string | undefined {
  const { street = "", street2 } = values;
  if (!/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(street)) return undefined;
  const larger = ["region", "city", "district"] as const;
  const unasked = larger.slice(larger.findLastIndex(has) + 1).map((part) => values[part]);
  const before = [...new Set(unasked)].filter((part) => part && !street.includes(part));
  return joined([joined([...before, street], ""), !has("street2") && !has("flat") && street2]);
}

/** The second line without the parts that have fields of their own. */
function restOfSecondLine({ has }: Asked, values: CheckoutValues): string | undefined {
  if (!has("floor") && !has("flat")) return values.street2;
  return joined([values.building, !has("floor") && values.floorLine, !has("flat") && values.flatLine], ", ");
}

/** Where there is no second line, the flat's field takes all of it that has no other place. */
function flatSpellings({ has }: Asked, values: CheckoutValues): (string | undefined)[] {
  const { building, floorLine, flatLine, flat } = values;
  const homeless = has("street2") ? "" : joined([building, !has("floor") && floorLine], ", ");
  return [homeless && joined([homeless, flatLine], ", "), flat, /\d.*/.exec(flat ?? "")?.[0]];
}

function countrySpellings({ tokens, language, options }: Field, { country, countryCode }: CheckoutValues) {
  if (!countryCode) return [country];
  const names = countryNames(countryCode, languagesFor(language));
  const wantsCode = tokens.includes("country") && options.length === 0;
  return country === countryCode && !wantsCode ? [...names, countryCode] : [country, countryCode, ...names];
}

/** The ways to write a field's value, best first. */
function spellingsFor(asked: Asked, values: CheckoutValues): (string | undefined)[] {
  const { field, role, section, has } = asked;
  const { holder = "", expiryYear: year, postalCode = "", houseNumber, familyName } = values;
  const month = values.expiryMonth?.padStart(2, "0");
  switch (role) {
    case "holderGiven":
      return [joined(holder.split(/\s+/).slice(0, -1))];
    case "holderFamily":
      return [holder.split(/\s+/).at(-1)];
    case "number":
      return [digitsIn(values.number ?? "")];
    case "expiry":
      return month && year ? expirySpellings(field, month, year) : [];
    case "expiryMonth":
      return [month];
    case "expiryYear":
      return year ? yearSpellings(field, year) : [];
    case "middleName":
      return asksForParticles(asked)
        ? [splitParticles(familyName)[0]]
        : [values.middleName, values.middleName?.[0]];
    case "familyName":
      return [familyNameFor(asked, familyName)];
    case "secondFamilyName":
      return [splitSurnames(familyName)[1]];
    case "phoneticName":
      return [inKanaOf(field, joined([values.phoneticFamilyName, values.phoneticGivenName]))];
    case "phoneticGivenName":
    case "phoneticFamilyName":
      return [inKanaOf(field, values[role])];
    case "phone":
      return phoneSpellings(field, section, values);
    case "areaCode":
      return phoneGroups(section, values).slice(0, -1).slice(0, 1);
    case "dialCode":
      return values.dialCode ? dialCodeSpellings(field, values.dialCode) : [];
    case "wholeStreet":
      return [eastAsianLine(asked, values), joined([values.street, values.street2], "\n"), values.street];
    case "street":
      return [eastAsianLine(asked, values), values.street];
    case "houseNumber":
      return [has("houseAddition") ? splitHouseNumber(houseNumber)[0] : houseNumber];
    case "houseAddition":
      return [splitHouseNumber(houseNumber)[1]];
    case "street2":
      return [restOfSecondLine(asked, values)];
    case "flat":
      return flatSpellings(asked, values);
    case "postalCode":
      return [postalCode, postalCode.replace(/[ -]/g, ""), /^(\d{5})-\d{4}$/.exec(postalCode)?.[1]];
    case "postalCodeAndCity":
      return [joined([postalCode, values.city])];
    case "region":
      return [values.region, ...(values.regionNames?.split("\n") ?? [])];
    case "country":
      return countrySpellings(field, values);
    default:
      return [values[role]];
  }
}

function chooseOption(
  { field, role }: Asked,
  values: CheckoutValues,
  spellings: string[],
): Option | undefined {
  const { options } = field;
  if (spellings.length === 0) return undefined;
  if (role === "expiryMonth")
    return options.find((one) => monthOf(field, one) === Number(values.expiryMonth));
  if (role === "expiryYear") return options.find((one) => yearOf(one) === values.expiryYear);
  if (role === "dialCode") return dialCodeOption(field, values.dialCode ?? "", values.phoneCountry);
  return optionFor(options, spellings);
}

function matchesPattern({ pattern }: Field, text: string): boolean {
  try {
    return new RegExp(`^(?:${pattern})$`, "u").test(text);
  } catch {
    return false;
  }
}

/** The first spelling that the field accepts. A value that is too long is left out, since part of it is a wrong one. */
function chooseSpelling({ field, role }: KnownField, spellings: string[]): string | undefined {
  const fitting = spellings.filter(
    (text) => text.length <= field.maxLength && (field.type !== "number" || /^\d+$/.test(text)),
  );
  // A postal code's limit is often that of the country which the form began with, so the code goes in whole.
  const whole = role === "postalCode" && field.maxLength >= 4 ? spellings[0] : undefined;
  return fitting.find((text) => matchesPattern(field, text)) ?? fitting[0] ?? whole;
}

/** The groups of a value that a form may split over a row of boxes. */
function groupsFor({ role, section, has }: Asked, values: CheckoutValues): string[] | undefined {
  if (role === "number") return [digitsIn(values.number ?? "")];
  if (role === "phone") return phoneGroups(section, values).slice(has("areaCode") ? 1 : 0);
  return role === "postalCode" ? values.postalCode?.split(/[ -]/) : undefined;
}

const LONGEST_BOX = 8;

/** How much a box holds. One without a limit may show it by a mask, as "0000" does, or by its token. */
function widthOf({ maxLength, placeholder, tokens }: Field): number {
  if (maxLength <= LONGEST_BOX) return maxLength;
  if (/^[\dx_*•]{2,5}$/i.test(placeholder)) return placeholder.length;
  return tokens.some((token) => token.startsWith("tel-local-")) ? 4 : maxLength;
}

/** Deals a value out to a row of boxes: a group to each if that fits, and else as many characters as each holds. */
function shareAmong(boxes: Field[], groups: string[]): string[] {
  const limits = boxes.map(widthOf);
  if (groups.length === boxes.length && groups.every(({ length }, box) => length <= (limits[box] ?? 0)))
    return groups;
  const characters = [...groups.join("")];
  const shares = limits.map((limit) => characters.splice(0, limit).join(""));
  return characters.length > 0 ? [] : shares;
}

/** Another field after one of these is for more, such as a postal code's extension or a third line. */
const GIVEN_ONCE: CheckoutRole[] = ["postalCode", "street2", "number"];

/** What to put in one of a section's fields. For a list it is an option's value. */
export function valueFor(
  known: KnownField,
  section: KnownField[],
  values: CheckoutValues,
): string | undefined {
  const { field, role } = known;
  const asked = {
    field,
    role,
    section,
    has: (wanted: CheckoutRole) => section.some((one) => one.role === wanted),
  };
  const boxes = section.filter((other) => other.role === role).map((other) => other.field);
  const isRow = boxes.length > 1 && boxes.every((box) => widthOf(box) <= LONGEST_BOX);
  const groups = isRow && groupsFor(asked, values);
  if (groups) return shareAmong(boxes, groups)[boxes.indexOf(field)];
  if (GIVEN_ONCE.includes(role) && boxes[0] !== field) return undefined;

  const spellings = spellingsFor(asked, values).filter((spelling): spelling is string => !!spelling);
  return field.type === "select-one"
    ? chooseOption(asked, values, spellings)?.value
    : chooseSpelling(known, spellings);
}
