import { joined } from "../forms/checkout/text.ts";

const wordIn = (words: string) =>
  new RegExp(String.raw`(?<!\p{L})(${words.replace(/\s+/g, "|")})(?!\p{L})\.?`, "iu");

const FLAT =
  wordIn(`apt apartment flat unit suite ste room app appt appartement porte wohnung whg top tür bus apto
  apartamento depto dpto puerta interior interno int m lok mieszkanie byt ap stan ajtó lgh lejlighed as daire кв ап
  квартира διαμέρισμα`);
const FLOOR =
  wordIn(`floor fl level étage etage stock og verdieping piso planta andar piano piętro patro etaj sprat
  emelet våning sal kerros kat этаж эт ет поверх όροφος`);
const BARE_NUMBER = /^#?\p{L}?\d+\p{L}?$|^\d+号?室$/u;

/** How a language writes a flat and a floor that are known only by their numbers. */
const LINES: Record<string, [flat: string, floor: string]> = {
  bg: ["ап. #", "ет. #"],
  cs: ["byt #", "#. patro"],
  de: ["Wohnung #", "#. Stock"],
  el: ["Διαμέρισμα #", "Όροφος #"],
  es: ["Puerta #", "Piso #"],
  fr: ["Appartement #", "Étage #"],
  hu: ["#. ajtó", "#. emelet"],
  it: ["Interno #", "Piano #"],
  ja: ["#号室", "#階"],
  nl: ["Appartement #", "Verdieping #"],
  pl: ["m. #", "piętro #"],
  pt: ["Apto #", "Andar #"],
  ro: ["Ap. #", "Etaj #"],
  ru: ["кв. #", "этаж #"],
  sr: ["Stan #", "Sprat #"],
  sv: ["Lgh #", "Våning #"],
  tr: ["Daire #", "Kat #"],
  uk: ["кв. #", "поверх #"],
  zh: ["#室", "#层"],
};

export interface SecondLine {
  street2?: string;
  flat?: string;
  floor?: string;
}

/** Whether a text says by itself that it is a flat, as "Flat 3" does and "3" does not. */
export const isWordedFlat = (text: string): boolean => FLAT.test(text);

const inLine = (value: string | undefined, line: string) =>
  value && !/\p{L}{2}|\p{sc=Han}/u.test(value) ? line.replace("#", () => value) : value;

/** All that follows the street, both as one line and in parts. `building` is what is neither flat nor floor. */
export function secondLineOf({ street2 = "", flat, floor }: SecondLine, country?: string) {
  const language = country ? new Intl.Locale(`und-${country}`).maximize().language : "en";
  const [flatForm, floorForm] = LINES[language] ?? ["Apt #", "Floor #"];
  const parts = street2.split(/\s*[,\n]\s*/).filter(Boolean);
  const writtenFlat = parts.find((part) => (FLAT.test(part) || BARE_NUMBER.test(part)) && !FLOOR.test(part));
  const writtenFloor = parts.find((part) => FLOOR.test(part) && !FLAT.test(part));
  const building = parts.filter((part) => part !== writtenFlat && part !== writtenFloor).join(", ");
  const flatLine = inLine(flat, flatForm) || writtenFlat;
  const floorLine = inLine(floor, floorForm) || writtenFloor;
  return {
    street2: flat || floor ? joined([building, floorLine, flatLine], ", ") : street2,
    building,
    flat: flat || writtenFlat,
    flatLine,
    floor: floor || (/\d+/.exec(writtenFloor ?? "")?.[0] ?? writtenFloor),
    floorLine,
  };
}
