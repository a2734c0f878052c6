import { plain } from "../forms/checkout/text.ts";
import type { AddressFormats } from "./formats.ts";

/** What a region's name may be written with or without. */
const KIND_OF_REGION =
  /^(Co\.|County|Республика) | (Governorate|Province|Sheng|Shi|oblast'?|область|обл\.|край)$|(?<=..)[都府県省市]$/iu;

/** Addresses that name no country are most often from these, whose regions are written as codes. */
const ABBREVIATING = ["US", "CA", "AU"];

const withShortForms = (names: string[]) => names.flatMap((name) => [name, name.replace(KIND_OF_REGION, "")]);

/** A region's other spellings: its names and its code. */
export function regionNames(region: string, country: string | undefined, formats: AddressFormats): string[] {
  const wanted = withShortForms([region]).map(plain);
  const regions = (country ? [country] : ABBREVIATING).flatMap((code) => formats[code]?.regions ?? []);
  const [code = "", ...names] =
    regions.find((spellings) => withShortForms(spellings).some((name) => wanted.includes(plain(name)))) ?? [];
  // A site numbers its list in its own way, so a code of digits would choose any region.
  const codes = /^[A-Z]{2,}$/.test(code) ? [code, `${country}-${code}`] : [];
  return [...new Set([...withShortForms([region, ...names]), ...codes.slice(0, country ? 2 : 1)])];
}
