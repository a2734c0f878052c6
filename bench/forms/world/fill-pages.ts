import { Keystile } from "../../../harness/keystile.ts";
import { startWeb } from "../../../harness/web.ts";
import { PAGE_POLICY } from "../corpus.ts";
import { clearControls, readControls, type Held } from "./controls.ts";
import { markupOf, type WorldPage } from "./pages.ts";
import { CARD, PEOPLE, personFrom, type Person } from "./people.ts";

export interface FilledPage {
  page: WorldPage;
  person: Person;
  /** The person is the American, or else of the page's own country. */
  isAmerican: boolean;
  controls: Held[];
}

/** A fill waits for the page to redraw, and other tabs use that time. */
const TABS = 4;

/** Fills each page through the built extension, once as an American and once as somebody of the page's country. */
export async function fillPages(folder: string, pages: WorldPage[]): Promise<FilledPage[]> {
  const web = await startWeb();
  const keystile = await Keystile.launch({ web });
  const filled: FilledPage[] = [];
  try {
    await keystile.createVault();
    const add = async (item: object): Promise<string> =>
      (await keystile.send("items.add", { item: { title: "Benchmark", ...item } })).id;
    const card = await add({ kind: "card", ...CARD });
    const ids = new Map<Person, string>();
    for (const person of PEOPLE) ids.set(person, await add({ kind: "identity", ...person.identity }));

    const waiting = [...pages];
    const tabs = [];
    while (tabs.length < TABS) {
      const tab = await keystile.open("about:blank");
      await tab.setViewportSize({ width: 1366, height: 768 });
      tabs.push({ tab, tabId: await keystile.tabIdOf(tab) });
    }
    await Promise.all(
      tabs.map(async ({ tab, tabId }) => {
        for (let page = waiting.shift(); page; page = waiting.shift()) {
          const headers = { "content-security-policy": PAGE_POLICY };
          const body = markupOf(folder, page);
          await tab.goto(web.serve(`https://forms.example/${page.file}`, { headers, body }));
          for (const isAmerican of [true, false]) {
            const person = personFrom(isAmerican ? "US" : page.country);
            await tab.evaluate(clearControls);
            await keystile.send("tab.fill", { tabId, id: card });
            await keystile.send("tab.fill", { tabId, id: ids.get(person) });
            filled.push({ page, person, isAmerican, controls: await tab.evaluate(readControls) });
          }
        }
      }),
    );
  } finally {
    await keystile.close();
    web.close();
  }
  return filled;
}
