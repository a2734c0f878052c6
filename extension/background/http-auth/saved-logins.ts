import { base64 } from "@scure/base";
import { RecordError } from "../../../src/record/fields/errors.ts";
import type { StoredLogin } from "../../../src/login/login.ts";
import { subkey } from "../../../src/vault/crypto/cipher.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import type { PromptAnswer } from "../../messages/http-auth.ts";
import { unlessGuarded } from "../items/reprompt.ts";
import { openSecret, sealSecret } from "../runtime/secrets.ts";
import { getSettings } from "../settings/settings.ts";
import { logins, vault } from "../vault/store.ts";
import { rejectedLogins } from "./memory.ts";
import type { Answer, Credentials, Facts, Target } from "./sign-in.ts";

/** Most recently used first, and none while the vault is locked. */
export async function loginsFor({ origin, spellings, url }: Target): Promise<StoredLogin[]> {
  if (!vault.dataKey) return [];
  const matches = await Promise.all(spellings.map((realm) => logins.findMatches({ origin, realm, url })));
  return [...new Map(matches.flat().map(({ login }) => [login.id, login])).values()];
}

/** Names a login as it stands now, so that editing it earns a new try. It is keyed, so it gives nothing away. */
export function fingerprintOf({ origin }: Target, { id, username, password }: StoredLogin): string {
  if (!vault.dataKey) throw new VaultError("Locked");
  return base64.encode(
    subkey(vault.dataKey, JSON.stringify(["keystile/http-auth", origin, id, username, password])),
  );
}

const answerWith = (target: Target, login: StoredLogin): Answer => ({
  loginId: login.id,
  fingerprint: fingerprintOf(target, login),
});

async function onlyLoginFor(target: Target): Promise<Answer | undefined> {
  const [login, another] = await loginsFor(target);
  if (!login || another || login.reprompt) return undefined;
  const answer = answerWith(target, login);
  return (await rejectedLogins()).includes(answer.fingerprint) ? undefined : answer;
}

export async function factsFor(target: Target): Promise<Facts> {
  const [state, { quietSites }, onlyLogin] = await Promise.all([
    vault.state(),
    getSettings(),
    onlyLoginFor(target),
  ]);
  return {
    isLocked: state !== "unlocked",
    mayAsk: state !== "absent" && !quietSites.includes(target.origin),
    onlyLogin,
  };
}

export const maySave = async ({ origin }: Target): Promise<boolean> =>
  !(await getSettings()).neverSave.includes(origin);

async function matchingLogin(target: Target, loginId: string): Promise<StoredLogin> {
  const login = (await loginsFor(target)).find(({ id }) => id === loginId);
  if (!login) throw new RecordError("NoSuchLogin", "id");
  return login;
}

export async function answerFrom(target: Target, choice: PromptAnswer): Promise<Answer> {
  if ("loginId" in choice)
    return answerWith(target, await unlessGuarded(await matchingLogin(target, choice.loginId)));
  const { username, password } = choice;
  // A token may go in the username alone, but a login without a password cannot be stored.
  const save = choice.save && password !== "" && (await maySave(target));
  return { fingerprint: "typed", typed: await sealSecret({ username, password }), save };
}

/** Throws while the vault is locked. */
export async function credentialsOf(target: Target, answer: Answer): Promise<Credentials> {
  const found =
    "typed" in answer ? await openSecret(answer.typed) : await matchingLogin(target, answer.loginId);
  if (!found) throw new VaultError("Damaged");
  return { username: found.username, password: found.password };
}

async function save(target: Target, { username, password }: Credentials): Promise<string> {
  const namesakes = (await loginsFor(target)).filter((login) => login.username === username);
  const saved = namesakes.find((login) => login.password === password) ?? namesakes[0];
  if (saved) return (await logins.update(saved.id, { password })).id;
  return (await logins.add({ origin: target.origin, httpRealm: target.realm, username, password })).id;
}

/** A private window's visit is not counted, and a count that fails is no reason to trouble the user. */
async function countUse({ isPrivate }: Target, loginId: string): Promise<void> {
  if (!isPrivate) await logins.touch(loginId).catch(() => undefined);
}

/** Saves an accepted login if the user asked for that, and counts the use. */
export async function recordAccepted(target: Target, answer: Answer): Promise<void> {
  if ("loginId" in answer) await countUse(target, answer.loginId);
  else if (answer.save) await countUse(target, await save(target, await credentialsOf(target, answer)));
}
