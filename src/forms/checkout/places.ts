import { phrase } from "../detect/weigh.ts";

/** The regions that forms abbreviate. */
const REGIONS: Record<string, string>[] = [
  {
    AL: "Alabama",
    AK: "Alaska",
    AZ: "Arizona",
    AR: "Arkansas",
    CA: "California",
    CO: "Colorado",
    CT: "Connecticut",
    DE: "Delaware",
    DC: "District of Columbia",
    FL: "Florida",
    GA: "Georgia",
    HI: "Hawaii",
    ID: "Idaho",
    IL: "Illinois",
    IN: "Indiana",
    IA: "Iowa",
    KS: "Kansas",
    KY: "Kentucky",
    LA: "Louisiana",
    ME: "Maine",
    MD: "Maryland",
    MA: "Massachusetts",
    MI: "Michigan",
    MN: "Minnesota",
    MS: "Mississippi",
    MO: "Missouri",
    MT: "Montana",
    NE: "Nebraska",
    NV: "Nevada",
    NH: "New Hampshire",
    NJ: "New Jersey",
    NM: "New Mexico",
    NY: "New York",
    NC: "North Carolina",
    ND: "North Dakota",
    OH: "Ohio",
    OK: "Oklahoma",
    OR: "Oregon",
    PA: "Pennsylvania",
    PR: "Puerto Rico",
    RI: "Rhode Island",
    SC: "South Carolina",
    SD: "South Dakota",
    TN: "Tennessee",
    TX: "Texas",
    UT: "Utah",
    VT: "Vermont",
    VA: "Virginia",
    WA: "Washington",
    WV: "West Virginia",
    WI: "Wisconsin",
    WY: "Wyoming",
  },
  {
    AB: "Alberta",
    BC: "British Columbia",
    MB: "Manitoba",
    NB: "New Brunswick",
    NL: "Newfoundland and Labrador",
    NS: "Nova Scotia",
    NT: "Northwest Territories",
    NU: "Nunavut",
    ON: "Ontario",
    PE: "Prince Edward Island",
    QC: "Quebec",
    SK: "Saskatchewan",
    YT: "Yukon",
  },
  {
    ACT: "Australian Capital Territory",
    NSW: "New South Wales",
    NT: "Northern Territory",
    QLD: "Queensland",
    SA: "South Australia",
    TAS: "Tasmania",
    VIC: "Victoria",
    WA: "Western Australia",
  },
];

const COUNTRY_ALIASES: Record<string, string[]> = {
  US: ["USA", "United States of America"],
  GB: ["UK", "GBR", "Great Britain"],
};

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

export const isSameText = (a: string, b: string): boolean =>
  phrase(a.toLowerCase()) === phrase(b.toLowerCase());

/** The ways to write a region, the given one first. */
export function regionSpellings(region: string): string[] {
  const pairs = REGIONS.flatMap((regions) => Object.entries(regions));
  return [region, ...pairs.filter((pair) => pair.some((spelling) => isSameText(spelling, region))).flat()];
}

function countryNamers(): Intl.DisplayNames[] {
  const isLanguage = (tag: string) => /^[a-z]{2,3}$/i.test(tag);
  const pageLanguage = document.documentElement.lang.split("-", 1).filter(isLanguage);
  return [...new Set([...pageLanguage, "en", navigator.language])].map(
    (language) => new Intl.DisplayNames(language, { type: "region", fallback: "none" }),
  );
}

/** The ways to write a country, the given one first: its code, and its name in the page's language and the user's. */
export function countrySpellings(country: string): string[] {
  const namers = countryNamers();
  const spellingsOf = (code: string) => [
    code,
    ...namers.flatMap((namer) => namer.of(code) ?? []),
    ...(COUNTRY_ALIASES[code] ?? []),
  ];
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  // Withdrawn codes, such as DD, bear today's country's name.
  const current = codes.filter((code) => new Intl.Locale(`und-${code}`).region === code);
  const known = current
    .map(spellingsOf)
    .find((spellings) => spellings.some((one) => isSameText(one, country)));
  return [country, ...(known ?? [])];
}
