import browser from "webextension-polyfill";
import type { SiteLists } from "../../../src/sites/lists.ts";
import { rulesFor, type SiteRules } from "../../../src/sites/rules.ts";
import { parseOrigin } from "../../../src/url/origin.ts";

type Stored = SiteLists & { downloadedAt: number };

/** The lists are public, so they are not encrypted. Each has a key of its own, as filling needs only one. */
const keyOf = (name: string) => `site-lists-${name}`;
const NONE: Stored = { rules: {}, changeAddresses: {}, sharing: [], downloadedAt: 0 };

const loaded = new Map<keyof Stored, Promise<unknown>>();

export function storedList<Name extends keyof Stored>(name: Name): Promise<Stored[Name]> {
  const key = keyOf(name);
  const loading =
    loaded.get(name) ??
    browser.storage.local.get(key).then(
      (stored) => stored[key] ?? NONE[name],
      // Filling must not fail for want of a list.
      () => NONE[name],
    );
  loaded.set(name, loading);
  return loading as Promise<Stored[Name]>;
}

export async function storeLists(lists: SiteLists): Promise<void> {
  const entries = Object.entries({ ...lists, downloadedAt: Date.now() });
  await browser.storage.local.set(Object.fromEntries(entries.map(([name, value]) => [keyOf(name), value])));
  loaded.clear();
}

export async function removeLists(): Promise<void> {
  await browser.storage.local.remove(Object.keys(NONE).map(keyOf));
  loaded.clear();
}

export const listedRulesAt = async (origin: string | null): Promise<SiteRules | undefined> =>
  rulesFor(await storedList("rules"), parseOrigin(origin ?? "")?.hostname ?? "");
