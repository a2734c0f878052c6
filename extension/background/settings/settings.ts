import type { Settings } from "../../messages/settings.ts";
import type { Vault } from "../../../src/vault/vault.ts";
import type { Subject } from "../../messages/index.ts";
import type { Session } from "../session/session.ts";
import type { StorageArea } from "../session/values.ts";

const DOCUMENT = "settings";

const DEFAULTS: Settings = {
  lockAfterMinutes: 30,
  lockWithScreen: true,
  clearClipboardSeconds: 30,
  fillNextSteps: true,
  quietSites: [],
  neverSave: [],
  offerPasskeys: true,
  noPasskeySites: [],
  passkeysNeedPassword: false,
  acknowledgedDamage: 0,
  acknowledgedRestoration: 0,
};

export type SettingsStore = ReturnType<typeof createSettings>;

export function createSettings(
  vault: Vault,
  session: Session,
  local: StorageArea,
  announce: (changed: Subject) => void,
) {
  /** The defaults, but for one choice that names no site and so is kept unencrypted too. */
  async function beforeFirstUnlock(): Promise<Settings> {
    const { offerPasskeys } = await local.get("offerPasskeys");
    return { ...DEFAULTS, offerPasskeys: offerPasskeys !== false };
  }

  async function getSettings(): Promise<Settings> {
    const known = await session.settings.get();
    if (known) return known;
    if (!vault.dataKey) return beforeFirstUnlock();
    const stored = { ...DEFAULTS, ...(await vault.read((reader) => reader.document<Settings>(DOCUMENT))) };
    return (await session.settings.update((newer) => newer ?? stored)) ?? stored;
  }

  async function updateSettings(change: (settings: Settings) => Partial<Settings>): Promise<Settings> {
    const settings = await vault.write(async (writer) => {
      const stored = { ...DEFAULTS, ...(await writer.document<Settings>(DOCUMENT)) };
      const changed = { ...stored, ...change(stored) };
      await writer.setDocument(DOCUMENT, changed);
      return changed;
    });
    await session.settings.set(settings);
    if (settings.offerPasskeys) await local.remove("offerPasskeys");
    else await local.set({ offerPasskeys: false });
    announce("settings");
    return settings;
  }

  return { get: getSettings, update: updateSettings };
}
