import type { OpenVaults } from "../../src/vault/open-vaults.ts";
import type { Subject } from "../messages/index.ts";
import type { Reprompt } from "./records/reprompt.ts";
import type { Events } from "./runtime/events.ts";
import type { Secrets } from "./session/secrets.ts";
import type { Session } from "./session/session.ts";
import type { SettingsStore } from "./settings/settings.ts";
import type { Lock } from "./vault/lock.ts";

/** What the topics share. `index.ts` builds each part once, and a function that needs any takes them first. */
export interface Parts {
  /** Outside a request's handler, await `lock.wake()` before using them. */
  vaults: OpenVaults;
  session: Session;
  secrets: Secrets;
  settings: SettingsStore;
  reprompt: Reprompt;
  lock: Lock;
  events: Events;
  /** Tells open extension pages to ask again. */
  announce: (changed: Subject) => void;
}
