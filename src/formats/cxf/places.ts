import { iso31661 as COUNTRIES, iso31662 as REGIONS } from "iso-3166";

/** An address's region and country, as a person writes them or as ISO 3166 codes. */
export interface Place {
  region?: string | undefined;
  country?: string | undefined;
}

/** Where addresses abbreviate the region, as the part of its code after the hyphen. */
const ABBREVIATING = ["AU", "BR", "CA", "IT", "US"];
const COUNTRY_LANGUAGES = ["en", "de", "es", "fr", "it", "ja", "nl", "pt"];

const plain = (text: string) =>
  text
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();

const countryOfCode = (code: string) => code.slice(0, 2);
const abbreviationOf = (code: string) => code.slice(3);

function indexCountries(): Map<string, string> {
  const namers = COUNTRY_LANGUAGES.map((language) => new Intl.DisplayNames(language, { type: "region" }));
  const spellings = COUNTRIES.flatMap(({ alpha2, alpha3, name }) =>
    [alpha2, alpha3, name, ...namers.flatMap((namer) => namer.of(alpha2) ?? [])].map(
      (spelling) => [plain(spelling), alpha2] as const,
    ),
  );
  return new Map([...spellings, ["uk", "GB"], ["greatbritain", "GB"]]);
}

let countryCodes: Map<string, string> | undefined;

/** A region is looked for in its country only: `WA` is in America and in Australia. */
export function toCodes({ region = "", country = "" }: Place): Place {
  countryCodes ??= indexCountries();
  const countryCode = countryCodes.get(plain(country));
  const isMeant = ({ code, name }: (typeof REGIONS)[number]) =>
    code === region ||
    (countryOfCode(code) === countryCode && [abbreviationOf(code), name].map(plain).includes(plain(region)));
  return { region: REGIONS.find(isMeant)?.code, country: countryCode };
}

/** `US-OR` is `OR` in `US`, and `DE-BY` is `Bayern` in `DE`. A code that is unknown, or of another country, stays. */
export function fromCodes({ region, country }: Place): Place {
  const known = REGIONS.find(({ code }) => code === region?.toUpperCase());
  if (!known) return { region, country };
  const ownCountry = countryOfCode(known.code);
  if (country && country.toUpperCase() !== ownCountry) return { region, country };
  return {
    region: ABBREVIATING.includes(ownCountry) ? abbreviationOf(known.code) : known.name,
    country: ownCountry,
  };
}
