import { authTopic } from "./http-auth/index.ts";
import { editingTopic } from "./editing/index.ts";
import { itemsTopic } from "./items/items.ts";
import { loginsTopic } from "./items/logins.ts";
import { pageTopic } from "./tabs/index.ts";
import { passkeysTopic } from "./passkeys/index.ts";
import { backupsTopic } from "./backups/index.ts";
import { quickUnlockTopic } from "./quick-unlock/index.ts";
import { siteListsTopic } from "./site-lists/index.ts";
import { serve } from "./runtime/router.ts";
import { takeOverAtOnce } from "./runtime/take-over.ts";
import { generatorTopic } from "./generator/index.ts";
import { settingsTopic } from "./settings/index.ts";
import { syncTopic } from "./sync/index.ts";
import { transferTopic } from "./transfer/index.ts";
import { vaultTopic } from "./vault/index.ts";

takeOverAtOnce();
serve([
  vaultTopic,
  loginsTopic,
  itemsTopic,
  settingsTopic,
  editingTopic,
  pageTopic,
  authTopic,
  passkeysTopic,
  generatorTopic,
  transferTopic,
  syncTopic,
  backupsTopic,
  quickUnlockTopic,
  siteListsTopic,
]);
