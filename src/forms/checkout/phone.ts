import { dialCodeOption } from "./options.ts";
import type { CheckoutValues, Field, KnownField } from "./roles.ts";
import { digitsIn } from "./text.ts";

const groupsIn = (text = "") => text.match(/\d+/g) ?? [];

export function dialCodeSpellings({ placeholder }: Field, code: string): string[] {
  return placeholder.startsWith("00") ? [`00${code}`, `+${code}`, code] : [`+${code}`, code];
}

const dialFieldOf = (section: KnownField[]) => section.find(({ role }) => role === "dialCode")?.field;

const isForeign = ({ internationalPhone, nationalPhone }: CheckoutValues) =>
  !!internationalPhone && !nationalPhone;

/** The groups of digits that are left for a section's phone fields once any dial code is given apart. */
export function phoneGroups(section: KnownField[], values: CheckoutValues): string[] {
  const { phone, nationalPhone = phone, internationalPhone } = values;
  const hasDialCode = !!dialFieldOf(section) || section.some(({ field }) => field.dialCodeBeside);
  if (hasDialCode && internationalPhone) return groupsIn(internationalPhone).slice(1);
  return isForeign(values) ? [] : groupsIn(nationalPhone);
}

/** Under another country's code, the national number would be a stranger's. */
function lacksDialCode(section: KnownField[], { internationalPhone, phoneCountry }: CheckoutValues): boolean {
  const [list, [code]] = [dialFieldOf(section), groupsIn(internationalPhone)];
  return !!code && !!list?.options.length && !dialCodeOption(list, code, phoneCountry);
}

/** The ways to write the number into one field, best first. None is ever cut short. */
export function phoneSpellings(field: Field, section: KnownField[], values: CheckoutValues): string[] {
  const { phone = "", nationalPhone = phone, internationalPhone = "" } = values;
  const groups = phoneGroups(section, values);
  if (lacksDialCode(section, values)) return [];
  if (section.some(({ role }) => role === "areaCode")) return [groups.slice(1).join("")];
  const withoutTrunk = groupsIn(internationalPhone).slice(1).join("");
  // What is shown may be more or less than the country's code, as Ukraine's +38 is.
  const [digits, shown] = [digitsIn(internationalPhone), field.dialCodeBeside];
  if (shown && !dialFieldOf(section) && digits.startsWith(shown)) return [digits.slice(shown.length)];
  if (dialFieldOf(section) || shown) return [groups.join(""), groups.join(" ")];

  const national = [digitsIn(nationalPhone), nationalPhone, withoutTrunk];
  const international = internationalPhone ? [`+${digitsIn(internationalPhone)}`, internationalPhone] : [];
  if (field.tokens.includes("tel-national")) return isForeign(values) ? [withoutTrunk] : national;
  if (isForeign(values)) return [...international, `00${digits}`];
  const example = /\+?\(?\d[\d ()x-]{5,}/i.exec(field.placeholder)?.[0];
  if (field.placeholder.startsWith("+") || example?.startsWith("+"))
    return [...international, phone, ...national];
  const own = [phone, phone.replace(/[^+\d]/g, "")];
  return example ? [...national, ...own] : [...own, ...national, ...international];
}
