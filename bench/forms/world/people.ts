export const CARD = {
  holder: "Marisol Quill",
  number: "4242424242424242",
  expiryMonth: 4,
  expiryYear: 2031,
  securityCode: "739",
};

/** An identity as an import leaves it, with the number inside `street`, and the parts that a form may ask for. */
export interface Person {
  identity: Record<"givenName" | "familyName" | "email" | "organization", string> &
    Record<"street" | "street2" | "postalCode" | "city" | "region" | "phone" | "country", string>;
  streetName: string;
  houseNumber: string;
  dialCode: string;
  nationalNumber: string;
}

/** Country, street with its house number in braces, second line, postal code, city, region and phone. */
const ADDRESSES = `
US | {12} Mill Lane | Unit 9 | 97201 | Portland | Oregon | +1 503 555 0142
AE | {12} Al Wasl Road | Flat 9 | | Dubai | Dubai | +971 50 123 4567
AR | Avenida Corrientes {1234} | Depto 9 | C1043 | La Plata | Buenos Aires | +54 11 2345 6789
AT | Mühlgasse {12} | Top 9 | 8020 | Graz | Steiermark | +43 664 1234567
AU | {12} Mill Lane | Unit 9 | 3000 | Melbourne | Victoria | +61 412 345 678
BE | Molenstraat {12} | Bus 9 | 9000 | Gent | | +32 470 12 34 56
BG | ул. Витоша {12} | ап. 9 | 4000 | Пловдив | Пловдив | +359 87 123 4567
BR | Rua das Flores, {12} | Apto 9 | 13010-111 | Campinas | São Paulo | +55 11 96123 4567
CA | {12} Mill Lane | Unit 9 | K1A 0B1 | Ottawa | Ontario | +1 613 555 0142
CH | Mühlegasse {12} | Wohnung 9 | 8001 | Zürich | | +41 78 123 45 67
CN | 中山路{12号} | 9室 | 310000 | 杭州市 | 浙江省 | +86 131 2345 6789
CZ | Mlýnská {12} | Byt 9 | 602 00 | Brno | | +420 601 123 456
DE | Mühlenweg {12} | Wohnung 9 | 50667 | Köln | | +49 1512 3456789
DK | Møllevej {12} | Lejlighed 9 | 8000 | Aarhus | | +45 32 12 34 56
EG | {12} Tahrir Street | Flat 9 | 11511 | Cairo | Cairo | +20 100 123 4567
ES | Calle del Molino, {12} | Puerta 9 | 28013 | Madrid | Madrid | +34 612 34 56 78
FI | Myllytie {12} | As 9 | 33100 | Tampere | | +358 41 2345678
FR | {12} rue du Moulin | Appartement 9 | 69003 | Lyon | | +33 6 39 98 12 34
GB | {12} Mill Lane | Flat 9 | LS1 4AP | Leeds | | +44 7400 123456
GR | Ερμού {12} | Διαμέρισμα 9 | 105 63 | Αθήνα | Αττική | +30 691 234 5678
HU | Malom utca {12} | Ajtó 9 | 6720 | Szeged | | +36 20 123 4567
ID | Jalan Merdeka {12} | Unit 9 | 40111 | Bandung | Jawa Barat | +62 812 345 678
IT | Via del Mulino {12} | Interno 9 | 20121 | Milano | Milano | +39 312 345 6789
JP | 桜町{1-2-3} | 桜ビル9 | 105-0011 | 港区 | 東京都 | +81 90 1234 5678
KE | {12} Moi Avenue | Flat 9 | 00100 | Nairobi | Nairobi | +254 712 123456
MX | Calle del Molino {12} | Interior 9 | 44100 | Guadalajara | Jalisco | +52 222 123 4567
NZ | {12} Mill Lane | Unit 9 | 6011 | Wellington | | +64 21 123 4567
PL | Młyńska {12} | m. 9 | 31-469 | Kraków | | +48 512 345 678
PT | Rua do Moinho {12} | Apartamento 9 | 4000-123 | Porto | | +351 912 345 678
RO | Strada Morii {12} | Ap. 9 | 400001 | Cluj-Napoca | Cluj | +40 712 034 567
RS | Mlinska {12} | Stan 9 | 21000 | Novi Sad | | +381 60 1234567
RU | ул. Мельничная, {12} | кв. 9 | 420111 | Казань | Татарстан | +7 912 345 67 89
SA | {12} King Fahd Road | Flat 9 | 12271 | Riyadh | Riyadh | +966 51 234 5678
SE | Kvarngatan {12} | Lgh 9 | 753 20 | Uppsala | | +46 70 123 45 67
SK | Mlynská {12} | Byt 9 | 040 01 | Košice | | +421 912 123 456
TR | Değirmen Sokak {12} | Daire 9 | 34710 | Kadıköy | İstanbul | +90 501 234 56 78
UA | вул. Млинова, {12} | кв. 9 | 79000 | Львів | Львівська область | +380 50 123 4567`;

const NAMES: Record<string, [string, string]> = { JP: ["花子", "山田"], CN: ["芳", "王"] };

function personOf(line: string): Person {
  const [country = "", marked = "", street2 = "", postalCode = "", city = "", region = "", phone = ""] = line
    .split("|")
    .map((cell) => cell.trim());
  const [givenName, familyName] = NAMES[country] ?? ["Marisol", "Quill"];
  const [dialCode = "", ...groups] = phone.slice(1).split(" ");
  const contact = { givenName, familyName, email: "reader@mail.example", organization: "Quillworks", phone };
  return {
    identity: { ...contact, street: marked.replace(/[{}]/g, ""), street2, postalCode, city, region, country },
    streetName: marked.replace(/,? ?\{.*\} ?/, ""),
    houseNumber: /\{(.*)\}/.exec(marked)?.[1] ?? "",
    dialCode,
    nationalNumber: groups.join(""),
  };
}

export const PEOPLE = ADDRESSES.trim().split("\n").map(personOf);

/** Somebody who lives in the country, or else the American. */
export const personFrom = (country: string | undefined): Person =>
  (PEOPLE.find(({ identity }) => identity.country === country) ?? PEOPLE[0]) as Person;
