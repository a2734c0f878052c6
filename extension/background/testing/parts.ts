import * as v from "valibot";
import { OpenVaults } from "../../../src/vault/open-vaults.ts";
import { unlockedVault } from "../../../src/vault/testing/vaults.ts";
import { createReprompt } from "../records/reprompt.ts";
import { createEvents } from "../runtime/events.ts";
import { createSecrets } from "../session/secrets.ts";
import { createSession } from "../session/session.ts";
import { createSettings } from "../settings/settings.ts";

/** A storage area whose `values` a test can look at. */
export const memoryArea = () => ({
  values: {},
  async get(name) {
    return { [name]: structuredClone(this.values[name]) };
  },
  async set(values) {
    Object.assign(this.values, structuredClone(values));
  },
  async remove(name) {
    Reflect.deleteProperty(this.values, name);
  },
});

/** The worker's parts but for `lock`, in memory, around an unlocked vault. `announced` lists what pages were told. */
export async function partsInMemory(primaryPassword) {
  const { vault } = await unlockedVault(primaryPassword);
  const storage = { session: memoryArea(), local: memoryArea() };
  const announced = [];
  const announce = (changed) => void announced.push(changed);
  const session = createSession(storage.session);
  return {
    vaults: new OpenVaults(vault),
    session,
    secrets: createSecrets(vault, session, storage.local),
    settings: createSettings(vault, session, storage.local, announce),
    reprompt: createReprompt(vault, session),
    events: createEvents(),
    announce,
    announced,
    storage,
  };
}

/** Starts a topic, and returns how to send it requests. */
export function start({ routes, listen }) {
  listen?.();
  return async (type, request = {}, sender = {}) => {
    const { schema, handle } = new Map(routes).get(type);
    return handle(v.parse(schema, request), sender);
  };
}
