// The one place that builds the worker's parts and hands them to its topics. Nothing here is awaited: a browser
// wakes a worker only for the listeners that it adds in its first turn.
import browser from "webextension-polyfill";
import { OpenVaults } from "../../src/vault/open-vaults.ts";
import { Vault } from "../../src/vault/vault.ts";
import { backupsTopic } from "./backups/index.ts";
import { editingTopic } from "./editing/index.ts";
import { generatorTopic } from "./generator/index.ts";
import { healthTopic } from "./health/index.ts";
import { authTopic } from "./http-auth/index.ts";
import type { Parts } from "./parts.ts";
import { passkeysTopic } from "./passkeys/index.ts";
import { quickUnlockTopic } from "./quick-unlock/index.ts";
import { recordsTopic } from "./records/index.ts";
import { createReprompt } from "./records/reprompt.ts";
import { announce } from "./runtime/announce.ts";
import { createEvents } from "./runtime/events.ts";
import { serve } from "./runtime/router.ts";
import { takeOverAtOnce } from "./runtime/take-over.ts";
import { createSecrets } from "./session/secrets.ts";
import { createSession } from "./session/session.ts";
import { settingsTopic } from "./settings/index.ts";
import { createSettings } from "./settings/settings.ts";
import { siteListsTopic } from "./site-lists/index.ts";
import { deviceName } from "../platform/device-name.ts";
import { syncTopic } from "./sync/index.ts";
import { createSyncRounds } from "./sync/rounds.ts";
import { pageTopic } from "./tabs/index.ts";
import { transferTopic } from "./transfer/index.ts";
import { trashTopic } from "./trash/index.ts";
import { vaultLocations } from "./vault/databases.ts";
import { vaultTopic } from "./vault/index.ts";
import { createLock } from "./vault/lock.ts";
import { storageLogRenewer } from "./vault/storage-log.ts";

const session = createSession(browser.storage.session);
const personal = new Vault(
  { deviceName: deviceName() },
  vaultLocations(storageLogRenewer(session.storageLogRenewed)),
);
const vaults = new OpenVaults(personal);
const events = createEvents();
const secrets = createSecrets(personal, session, browser.storage.local);
const settings = createSettings(personal, session, browser.storage.local, announce);
const reprompt = createReprompt(personal, session);
const lock = createLock(personal, { session, secrets, settings, events, announce });

const parts: Parts = { vaults, session, secrets, settings, reprompt, lock, events, announce };
const syncRounds = createSyncRounds(parts);

takeOverAtOnce();
serve(parts, [
  vaultTopic(parts),
  recordsTopic(parts),
  trashTopic(parts),
  settingsTopic(parts),
  editingTopic(parts),
  pageTopic(parts),
  authTopic(parts),
  passkeysTopic(parts),
  generatorTopic(parts),
  healthTopic(parts),
  transferTopic(parts),
  syncTopic(parts, syncRounds),
  backupsTopic(parts, syncRounds),
  quickUnlockTopic(parts),
  siteListsTopic(parts),
]);
