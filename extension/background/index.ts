import { authTopic } from "./auth/index.ts";
import { editingTopic } from "./editing/index.ts";
import { loginsTopic } from "./logins-topic.ts";
import { pageTopic } from "./page/index.ts";
import { serve } from "./router.ts";
import { secretsTopic } from "./secrets/index.ts";
import { settingsTopic } from "./settings-topic.ts";
import { syncTopic } from "./sync/index.ts";
import { transferTopic } from "./transfer/index.ts";
import { vaultTopic } from "./vault-topic.ts";

serve([
  vaultTopic,
  loginsTopic,
  settingsTopic,
  editingTopic,
  pageTopic,
  authTopic,
  secretsTopic,
  transferTopic,
  syncTopic,
]);
