import { KeystileError } from "../../../src/errors.ts";
import { auditLogins } from "../../../src/health/audit.ts";
import { checkBreaches } from "../../../src/health/breaches.ts";
import type { Login } from "../../../src/login/login.ts";
import { isLogin } from "../../../src/record/record.ts";
import type { OpenVaults } from "../../../src/vault/open-vaults.ts";
import { loginsOf } from "../../../src/vault/records/entry.ts";
import { healthRequests } from "../../messages/health.ts";
import { hasConsent } from "../../platform/data-consent.ts";
import type { Parts } from "../parts.ts";
import { inHiddenPage, nextMessage } from "../runtime/hidden-page.ts";
import { keptAwake } from "../runtime/keep-awake.ts";
import { topic, type Topic } from "../runtime/topic.ts";

const EXAMINED_WITHIN_MS = 120_000;

async function* loginBatches(vaults: OpenVaults) {
  for await (const entries of vaults.entryBatches())
    yield loginsOf(entries).filter(({ archived }) => !archived);
}

/** The dictionaries are too large for the worker, which would load them at every start. */
async function weakAmong(logins: Login[]): Promise<Login[]> {
  let verdicts: boolean[] = [];
  await inHiddenPage("judgePasswords", async (channel) => {
    channel.postMessage(logins.map(({ password }) => password));
    verdicts = await nextMessage<boolean[]>(channel, AbortSignal.timeout(EXAMINED_WITHIN_MS));
  });
  return logins.filter(({ username, password }, index) => verdicts[index] || password === username);
}

async function breachedAmong(logins: Login[]): Promise<Login[]> {
  if (!(await hasConsent("breachCheck")))
    throw new KeystileError("BreachCheckNotAllowed", "The user declined.");
  const breached = new Set<string>();
  await checkBreaches(
    logins.map(({ password }) => password),
    {
      signal: new AbortController().signal,
      onResult(password, timesSeen) {
        if (timesSeen > 0) breached.add(password);
      },
    },
  );
  return logins.filter(({ password }) => breached.has(password));
}

const EXAMINERS = { weak: weakAmong, breached: breachedAmong };

export const healthTopic = ({ vaults }: Pick<Parts, "vaults">): Topic =>
  topic(healthRequests, {
    "health.audit": () => auditLogins(loginBatches(vaults)),
    async "health.examine"({ problem, ids }) {
      const logins = (await vaults.recordsWith(ids)).filter(isLogin);
      const found = await keptAwake(EXAMINERS[problem](logins));
      return logins.map((login): [string, boolean] => [login.id, found.includes(login)]);
    },
  });
