import { settleDoubts } from "./doubts.ts";
import { isMonthList } from "./expiry.ts";
import { STREETS, type Guess } from "./guesses.ts";
import { isDialCodeList } from "./options.ts";
import type { Recognized } from "./recognize.ts";
import { CARD_ROLES, VALUES_OF_ROLE, type CheckoutRole } from "./roles.ts";
import { plain } from "./text.ts";

/** How many fields to either side count as near. */
const NEAR = 3;
const IN_SAME_ADDRESS = 6;
/** A field that holds no more than this is for a house number, not a line. */
const LONGEST_NUMBER = 10;

/** One field among the others of its form. */
interface Place extends Recognized {
  /** The role of the field just before it. */
  before: CheckoutRole | undefined;
  previous: Recognized | undefined;
  next: Recognized | undefined;
  /** The other fields within some distance. */
  others(distance: number): Recognized[];
  has(guesses: Guess[], distance?: number): boolean;
}

const CARD_GUESSES = Object.keys(CARD_ROLES) as Guess[];
const isOfCard = (other?: Recognized) => !!other?.guess && CARD_GUESSES.includes(other.guess);
const isStreet = ({ guess }: Recognized) => !!guess && STREETS.includes(guess);
const isOneWord = (text: string) => text.match(/[\p{L}\p{M}]+|\d+/gu)?.length === 1;
const isBox = (other?: Recognized) => !!other && other.field.maxLength <= 6;
const isRole = (guess: string): guess is CheckoutRole => guess in VALUES_OF_ROLE;

/** Shops give the `tel` type to any number, so it means a phone only in an address that has no other. */
const isUnwordedPhone = ({ field, has }: Place) =>
  field.type === "tel" &&
  field.maxLength > 8 &&
  has([...STREETS, "city", "familyName", "email"]) &&
  !has(["phone", ...CARD_GUESSES], IN_SAME_ADDRESS);

/** A field without words of its own continues the one before it. */
function continuation(place: Place): CheckoutRole | undefined {
  const { before, previous, field } = place;
  if (before === "expiryMonth") return "expiryYear";
  if (isMonthList(field.options) && place.has(["number", "securityCode"], 2)) return "expiryMonth";
  if (field.options.length > 0) return undefined;
  if (before === "dialCode" || before === "areaCode") return "phone";
  // Before a phone, a field beside a dial code is what chooses that code.
  if (field.dialCodeBeside) return place.next?.guess === "phone" ? undefined : "phone";
  if (isUnwordedPhone(place)) return "phone";
  const isRow = isBox(previous) && isBox(place);
  return isRow && (before === "number" || before === "phone" || before === "postalCode") ? before : undefined;
}

/** A sign-in's code, a document's date or a store card's number, unless the rest of a card is there. */
function inCard(place: Place, role: CheckoutRole): CheckoutRole | undefined {
  const isDeclared = place.field.tokens.some((token) => token.startsWith("cc-"));
  const others = place.others(IN_SAME_ADDRESS);
  const hasRest =
    others.some((other) => isOfCard(other) && other.guess !== place.guess) ||
    (place.has(["month"]) && place.has(["year"]));
  // A provider's frame may hold one field alone.
  return isDeclared || hasRest || others.length === 0 ? role : undefined;
}

function expiryRole(place: Place): CheckoutRole | undefined {
  if (place.before === "expiryMonth") return "expiryYear";
  const isMonthBox = isBox(place) && (place.next?.guess === "expiry" || place.next?.guess === "expiryYear");
  return inCard(place, isMonthBox ? "expiryMonth" : "expiry");
}

/** A bare "Name" is the card's between its fields, and else whatever part its neighbour is not. */
function nameRole(place: Place): CheckoutRole | undefined {
  const { before, previous, next } = place;
  if (isOfCard(next?.guess ? next : previous)) return "holder";
  if (before === "givenName" || next?.guess === "givenName") return "familyName";
  if (before === "familyName" && !place.has(["givenName"], 2)) return "givenName";
  if (next?.guess === "familyName") return "givenName";
  if (next?.guess === "middleName" && place.has(["familyName"])) return "givenName";
  // Where the person is named already, a name with unknown words about it may be a list's, a shop's or a doorbell's.
  const isOfPerson =
    place.declared ||
    place.shown.includes("recipient") ||
    isOneWord(place.field.label || place.field.placeholder || place.field.textAround);
  return isOfPerson || !place.has(["familyName"], IN_SAME_ADDRESS) ? "name" : undefined;
}

/** Shops reuse `firstName` for the whole name. It is a part only if a person is told so, or the other part is there. */
function namePartRole(place: Place, part: "givenName" | "familyName"): CheckoutRole {
  const other = part === "givenName" ? "familyName" : "givenName";
  const isBare = place.shown.includes("name") || place.shown.includes("recipient");
  // A recipient is a person apart from the buyer, whose names may stand near.
  const reach = place.shown.includes("recipient") ? 2 : IN_SAME_ADDRESS;
  const isAlone = !place.has([other, part, "name", "fullName"], reach);
  const isCalledWhole = place.shown.includes("fullName") || (isBare && !place.shown.includes(part));
  return isAlone && isCalledWhole ? "name" : part;
}

function fullNameRole(place: Place): CheckoutRole {
  if (isOfCard(place.next) && (!place.previous?.guess || isOfCard(place.previous))) return "holder";
  if (place.next?.guess === "familyName") return "givenName";
  if (place.shown[0] === "fullName") return "name";
  return place.before === "givenName" || place.next?.guess === "givenName" ? "familyName" : "name";
}

/** A label that is hardly more than "No.", or a second line without known words that is too short to be one. */
function looksLikeHouseNumber({ guess, field, shown }: Recognized): boolean {
  const label = plain((field.label || field.placeholder || field.textAround).split("(", 1)[0]);
  if (guess === "bareNumber") return label.length <= 10;
  return guess === "street2" && shown.length === 0 && field.maxLength <= LONGEST_NUMBER;
}

const isHouseNumberBeside = (street: Recognized | undefined, other: Recognized) =>
  !!street && isStreet(street) && looksLikeHouseNumber(other);

/** "Phone with country code" asks for the whole number, and "Country code" is the address's unless a number follows. */
function phonePartRole(place: Place, part: "dialCode" | "areaCode"): CheckoutRole | undefined {
  const { field, shown, declared, next, has } = place;
  const mayBeWhole = field.options.length === 0 && !isBox(place);
  const isBeforeNumber = next?.guess === "phone" || next?.guess === "areaCode";
  if (isBeforeNumber || isDialCodeList(field.options)) return part;
  if (has(["phone"], 1) && !(mayBeWhole && shown.includes("phone"))) return part;
  if (mayBeWhole && (shown.includes("phone") || declared === "phone")) return "phone";
  if (next && (!next.guess || next.guess === "bareNumber")) return part;
  return part === "dialCode" && !shown.includes("unrelated") ? "country" : undefined;
}

/** A second line is never labelled just "Address", unless it shares the label of the first. */
function startsAnew({ field, previous }: Place): boolean {
  return (
    isOneWord(field.label) && !!previous?.field.label && plain(previous.field.label) !== plain(field.label)
  );
}

/** A box that looks an address up may be the first line too, unless the street has a field of its own. */
function isOnlyLookUp({ isSearch, guess, declared, others }: Place): boolean {
  const isCalledFirstLine = guess === "street" || !!declared;
  const isForStreet = (other: Recognized) =>
    isStreet(other) &&
    !other.isSearch &&
    (isCalledFirstLine ? other.shown[0] === "street" : other.shown.length > 0);
  return isSearch && others(NEAR).some(isForStreet);
}

function streetRole(place: Place): CheckoutRole | undefined {
  const { before, previous, next, field, shown } = place;
  if (isOnlyLookUp(place)) return undefined;
  const follows = before === "street" || before === "streetName" || before === "wholeStreet";
  const isFirstLine =
    startsAnew(place) ||
    next?.guess === "houseNumber" ||
    (next?.guess === "street2" && place.declared === "address") ||
    (previous?.guess === "address" && shown[0] === "street");
  if ((follows && !isFirstLine) || (before === "street2" && place.guess === "address")) return "street2";
  const wantsNumber =
    shown.includes("houseNumber") || (shown.includes("street") && shown.includes("bareNumber"));
  const isBeside = [previous, next].some((other) => other && isHouseNumberBeside(place, other));
  if (next?.guess === "houseNumber" || (!wantsNumber && (isBeside || place.has(["houseNumber"]))))
    return "streetName";
  return field.type === "textarea" && !place.has(["street2", "flat"]) ? "wholeStreet" : "street";
}

/** The only line of an address is its first, whatever its hint goes on about. */
function secondLineRole(place: Place, role: CheckoutRole): CheckoutRole | undefined {
  const isOnlyLine = !place.has([...STREETS, "houseNumber"], IN_SAME_ADDRESS);
  const isCalledAddress = place.shown[0] === "address" || place.declared === "address";
  return isOnlyLine && isCalledAddress ? streetRole(place) : role;
}

/** "Postcode or town" takes what the address has no other field for. Away from a street, it finds a shop. */
function placeRole({ has }: Place): CheckoutRole | undefined {
  if (!has(STREETS, IN_SAME_ADDRESS)) return undefined;
  if (has(["city"])) return has(["postalCode"]) ? undefined : "postalCode";
  return has(["postalCode"]) ? "city" : "postalCodeAndCity";
}

function roleAt(place: Place): CheckoutRole | undefined {
  const { guess, before, previous, next, has } = place;
  switch (guess) {
    case undefined:
      return continuation(place);
    case "month":
      return has(CARD_GUESSES) ? "expiryMonth" : undefined;
    case "year":
      return has(CARD_GUESSES) ? "expiryYear" : undefined;
    case "expiry":
      return expiryRole(place);
    case "number":
    case "securityCode":
    case "expiryMonth":
    case "expiryYear":
      return inCard(place, guess);
    // Names that head a billing address belong to it, though they are the card holder's too.
    case "holderGiven":
      return has(STREETS, 2) && !has(["givenName"]) ? "givenName" : guess;
    case "holderFamily":
      return before === "givenName" ? "familyName" : guess;
    case "name":
      return nameRole(place);
    case "fullName":
      return fullNameRole(place);
    case "givenName":
    case "familyName":
      return namePartRole(place, guess);
    case "phoneticName":
      if (before === "phoneticFamilyName") return "phoneticGivenName";
      return next?.guess === guess ? "phoneticFamilyName" : guess;
    case "dialCode":
    case "areaCode":
      return phonePartRole(place, guess);
    case "prefix":
      return next?.guess === "phone" ? "dialCode" : undefined;
    case "address":
    case "street":
      return streetRole(place);
    case "street2":
      return isHouseNumberBeside(previous, place) ? "houseNumber" : secondLineRole(place, guess);
    case "flat":
      return secondLineRole(place, guess);
    case "floor":
      return place.shown.includes("flat") ? "street2" : guess;
    case "bareNumber":
      if (isHouseNumberBeside(previous, place) || isHouseNumberBeside(next, place)) return "houseNumber";
      if (has(["securityCode"], 4) && has(["expiry", "expiryMonth"]) && !has(["number"], IN_SAME_ADDRESS))
        return "number";
      return continuation(place);
    case "houseNumber":
      // With no street to go with it, it is the address's first line, if that fits.
      return has(STREETS, IN_SAME_ADDRESS) || !has(["city"]) || place.field.maxLength <= LONGEST_NUMBER
        ? guess
        : "street";
    case "houseAddition":
      return has(["houseNumber", "bareNumber"]) ? guess : "street2";
    case "suburb":
      return has(["city"], IN_SAME_ADDRESS) ? "district" : "city";
    case "postalCodeAndCity":
      return placeRole(place);
    default:
      return isRole(guess) ? guess : undefined;
  }
}

/** Where a form marks the field for a card's number, an unmarked one is a store card's, with the fields after it. */
function withoutStoreCards(fields: Recognized[]): Recognized[] {
  if (!fields.some(({ declared }) => declared === "number")) return fields;
  let isStoreCard = false;
  return fields.map((one) => {
    if (one.guess === "number") isStoreCard = !one.declared && !isBox(one);
    else isStoreCard &&= isOfCard(one) && !one.declared && one.guess !== "holder";
    return isStoreCard ? { ...one, guess: "unrelated" } : one;
  });
}

/** The role of each of a form's fields, with what their own words left open settled by the fields around them. */
export function rolesAmong(recognized: Recognized[]): (CheckoutRole | undefined)[] {
  const fields = withoutStoreCards(settleDoubts(recognized));
  const roles: (CheckoutRole | undefined)[] = [];
  for (const [index, own] of fields.entries()) {
    const others = (distance: number) =>
      fields.slice(Math.max(0, index - distance), index + distance + 1).filter((other) => other !== own);
    const has = (guesses: Guess[], distance = NEAR) =>
      others(distance).some(({ guess }) => !!guess && guesses.includes(guess));
    const [previous, next] = [fields[index - 1], fields[index + 1]];
    roles.push(roleAt({ ...own, before: roles.at(-1), previous, next, others, has }));
  }
  return roles;
}
