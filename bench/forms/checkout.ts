import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Keystile } from "../../harness/keystile.ts";
import { startWeb } from "../../harness/web.ts";
import { isHeldOut, PAGE_POLICY, type CorpusPage } from "./corpus.ts";

const CARD = {
  holder: "Card Holder",
  number: "4242424242424242",
  expiryMonth: 4,
  expiryYear: 2031,
  securityCode: "739",
};
const IDENTITY = {
  givenName: "Given",
  middleName: "Middle",
  familyName: "Family",
  email: "reader@mail.example",
  phone: "5035550142",
  organization: "Organization",
  street: "12 Mill Lane",
  street2: "Flat 3",
  city: "Portland",
  region: "OR",
  postalCode: "97201",
  country: "US",
};

/** What each of the corpus's labels should hold. */
const RIGHT: Record<string, RegExp> = {
  cardName: /^Card Holder$/,
  cardNumber: /^(4242 ?){4}$/,
  cardSecurityCode: /^739$/,
  expiration: /^04\D*(20)?31$|^2031-04$/,
  expirationMonth: /^0?4$/,
  expirationYear: /^(20)?31$/,
  firstName: /^Given$/,
  middleName: /^M(iddle)?$/,
  lastName: /^Family$/,
  fullName: /^Given (Middle )?Family$/,
  emailAddress: /^reader@mail\.example$/,
  phone: /^5035550142$/,
  addressStreet: /^12 Mill Lane/,
  addressStreet2: /^Flat 3$/,
  addressCity: /^Portland$/,
  addressProvince: /^(OR|Oregon)$/,
  addressPostalCode: /^97201$/,
  addressCountryCode: /^(US|United States)$/,
};

const GOAL = 0.95;

/** Fills each page of `checkout.json` with one card and one identity, and prints the score. Resolves to whether it is met. */
export async function scoreCheckout(folder: string): Promise<boolean> {
  const pages = JSON.parse(readFileSync(join(folder, "checkout.json"), "utf8")) as CorpusPage[];
  const web = await startWeb();
  const keystile = await Keystile.launch({ web });
  const fields: { page: CorpusPage; index: number; role: string; value: string }[] = [];
  try {
    await keystile.createVault();
    const add = (item: object) => keystile.send("items.add", { item: { title: "Benchmark", ...item } });
    const stored = [await add({ kind: "card", ...CARD }), await add({ kind: "identity", ...IDENTITY })];
    const tab = await keystile.open("about:blank");
    const tabId = await keystile.tabIdOf(tab);
    for (const page of pages) {
      const body = readFileSync(join(folder, "pages", page.file));
      await tab.goto(
        web.serve(`https://forms.example/${page.file}`, {
          headers: { "content-security-policy": PAGE_POLICY },
          body,
        }),
      );
      for (const { id } of stored) await keystile.send("tab.fill", { tabId, id });
      const values: string[] = await tab.evaluate(() =>
        [...document.querySelectorAll("input")].map(({ value }) => value),
      );
      const roleAt = (index: number) => page.inputs.find((input) => input.index === index)?.role ?? "other";
      fields.push(...values.map((value, index) => ({ page, index, role: roleAt(index), value })));
    }
  } finally {
    await keystile.close();
    web.close();
  }

  const scored = fields.filter(({ role }) => role in RIGHT);
  const missed = scored.filter(({ role, value }) => !RIGHT[role]?.test(value));
  const strays = fields.filter(({ role, value }) => role !== "cardNumber" && value.includes(CARD.number));
  // Held-out pages are never listed, so that nobody tunes on them by accident.
  for (const { page, index, role, value } of [...missed, ...strays].filter(({ page }) => !isHeldOut(page))) {
    console.log(`${page.file}  input ${index} (${role}) holds "${value}"`);
  }
  for (const [title, isCounted] of [
    ["Held-out sites", isHeldOut],
    ["All sites", () => true],
  ] as const) {
    const [of, wrong] = [scored, missed].map((some) => some.filter(({ page }) => isCounted(page)).length) as [
      number,
      number,
    ];
    console.log(
      `Checkouts, ${title.toLowerCase()}: ${((100 * (of - wrong)) / of).toFixed(1)}% right, ${of - wrong}/${of}`,
    );
  }
  console.log(`Card number in another field: ${strays.length}`);
  return strays.length === 0 && 1 - missed.length / scored.length >= GOAL;
}
