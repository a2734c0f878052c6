/** What a checkout field's words can say. Most are roles; the others are settled by the rest of the field or its form. */
export type CheckoutIdea =
  /** Neither a card nor an address, whatever else it says: a gift card's number, a username. */
  | "unrelated"
  | "search"
  /** Means nothing, but holds a word that would: a "placeholder" is no card holder. */
  | "filler"
  /** "E.g.": what follows is a value, whose words say little of the field. */
  | "example"
  | "card"
  | "number"
  | "holder"
  | "securityCode"
  | "expiry"
  | "month"
  | "year"
  | "brand"
  | "email"
  | "phone"
  /** The abbreviation, which may only name an input's type. */
  | "tel"
  | "dialCode"
  /** Of a phone number, or of a name. */
  | "prefix"
  | "areaCode"
  /** A bare "Name", which may be the whole name or either part. */
  | "name"
  /** Whom the parcel is for. By itself it asks for a name. */
  | "recipient"
  | "fullName"
  | "givenName"
  | "middleName"
  | "familyName"
  | "secondFamilyName"
  /** How a Japanese name is read. */
  | "phonetic"
  | "organization"
  /** A bare "Address", which may be any of its lines. */
  | "address"
  | "street"
  | "street2"
  | "houseNumber"
  | "houseAddition"
  /** A bare "No.", which is of whatever stands before it. */
  | "bareNumber"
  | "flat"
  | "floor"
  /** A building's name, a block or a staircase. */
  | "building"
  | "district"
  /** The city in a form that has no field for one, and else a part of it. */
  | "suburb"
  | "city"
  | "region"
  | "postalCode"
  | "country"
  | "billing"
  | "shipping";

/**
 * One language's words, written as `../signals/ideas.ts` explains. A word that begins with `=` must be the whole text.
 * Where words overlap, the one that starts first counts, and of those the longest.
 */
export type CheckoutWords = Partial<Record<CheckoutIdea, string[]>>;
