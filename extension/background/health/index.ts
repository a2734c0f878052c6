import { auditLogins } from "../../../src/health/audit.ts";
import type { Login } from "../../../src/login/login.ts";
import { loginsOf } from "../../../src/vault/records/entry.ts";
import { healthRequests } from "../../messages/health.ts";
import type { Parts } from "../parts.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import type { OpenVaults } from "../../../src/vault/open-vaults.ts";

/** The health page gets the passwords that it checks, so one that asks for the primary password again is left out. */
const isAudited = ({ archived, reprompt }: Login) => !archived && !reprompt;

async function* loginBatches(vaults: OpenVaults) {
  for await (const entries of vaults.entryBatches()) yield loginsOf(entries).filter(isAudited);
}

export const healthTopic = ({ vaults }: Pick<Parts, "vaults">): Topic =>
  topic(healthRequests, {
    "health.audit": () => auditLogins(loginBatches(vaults)),
  });
