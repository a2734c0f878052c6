import browser from "webextension-polyfill";
import type { Settings } from "../../messages/settings.ts";
import { announce } from "../runtime/announce.ts";
import { sessionValue } from "../runtime/session.ts";
import { vault } from "../vault/store.ts";

const DOCUMENT = "settings";

const DEFAULTS: Settings = {
  lockAfterMinutes: 30,
  lockWithScreen: true,
  clearClipboardSeconds: 30,
  quietSites: [],
  neverSave: [],
  offerPasskeys: true,
  noPasskeySites: [],
  passkeysNeedPassword: false,
  acknowledgedDamage: 0,
  acknowledgedRestoration: 0,
};

/** Settings name sites, so on disk they are encrypted. This copy keeps them in force while the vault is locked. */
const remembered = sessionValue<Settings>("settings");

/** The defaults, but for one choice that names no site and so is kept unencrypted too. */
async function beforeFirstUnlock(): Promise<Settings> {
  const { offerPasskeys } = await browser.storage.local.get("offerPasskeys");
  return { ...DEFAULTS, offerPasskeys: offerPasskeys !== false };
}

export async function getSettings(): Promise<Settings> {
  const known = await remembered.get();
  if (known) return known;
  if (!vault.dataKey) return beforeFirstUnlock();
  const stored = { ...DEFAULTS, ...(await vault.read((reader) => reader.document<Settings>(DOCUMENT))) };
  return (await remembered.update((newer) => newer ?? stored)) ?? stored;
}

export async function updateSettings(change: (settings: Settings) => Partial<Settings>): Promise<Settings> {
  const settings = await vault.write(async (writer) => {
    const stored = { ...DEFAULTS, ...(await writer.document<Settings>(DOCUMENT)) };
    const changed = { ...stored, ...change(stored) };
    await writer.setDocument(DOCUMENT, changed);
    return changed;
  });
  await remembered.set(settings);
  if (settings.offerPasskeys) await browser.storage.local.remove("offerPasskeys");
  else await browser.storage.local.set({ offerPasskeys: false });
  announce("settings");
  return settings;
}
