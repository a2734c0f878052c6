import type { IdentityFieldName, IdentityFields } from "../record/kinds/identity.ts";
import type { AddressFormat, AddressPart } from "./formats.ts";
import { isFamilyFirst } from "./names.ts";
import { isNumberFirst } from "./street.ts";

const ANYWHERE: AddressPart[] = ["street", "city", "region", "postalCode"];
const FAMILY_FIRST = ["JP", "CN", "TW", "KR"];
/** Where the block's numbers are part of the street, and forms never ask for them apart. */
const WITHOUT_HOUSE_NUMBERS = ["JP", "CN", "TW", "KR"];
/** Where forms commonly ask for the floor and the flat in fields of their own. */
const WITH_FLATS = "AR AT BG BY EG ES GR HU KZ PL RO RS RU TR UA".split(" ");

/** The fields that an identity of a country is edited with, in its order. A field with a value is always among them. */
export function identityLayout(
  country: string | undefined,
  format: AddressFormat | undefined,
  held: IdentityFields,
): IdentityFieldName[] {
  const isIn = (countries: string[]) => countries.includes(country ?? "");
  const wanted = (isUsual: boolean, ...names: IdentityFieldName[]) =>
    names.filter((name) => isUsual || held[name]);

  const names: IdentityFieldName[] =
    isIn(FAMILY_FIRST) || isFamilyFirst(held.familyName ?? "", country)
      ? ["familyName", "givenName", ...wanted(false, "middleName")]
      : ["givenName", "middleName", "familyName"];
  const number = wanted(!!country && !isNumberFirst(country) && !isIn(WITHOUT_HOUSE_NUMBERS), "houseNumber");
  const lines: IdentityFieldName[] = [
    "street",
    ...number,
    "street2",
    ...wanted(isIn(WITH_FLATS), "floor", "flat"),
  ];
  // Google's formats leave the city out where it is written on the street's line, but forms still ask for it.
  const listed = format?.parts ?? ANYWHERE;
  const parts = listed.includes("city")
    ? listed
    : listed.flatMap((part): AddressPart[] => (part === "street" ? ["city", part] : [part]));
  const all: IdentityFieldName[] = [
    "country",
    ...names,
    ...wanted(country === "JP", "phoneticFamilyName", "phoneticGivenName"),
    ...(["email", "phone", "organization"] as const),
    ...parts.flatMap((part) => (part === "street" ? lines : [part])),
    ...wanted(false, "district", "region", "postalCode"),
  ];
  return [...new Set(all)];
}
