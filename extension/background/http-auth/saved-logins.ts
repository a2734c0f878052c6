import { base64 } from "@scure/base";
import type { Login, StoredLogin } from "../../../src/login/login.ts";
import { judgeOrigin } from "../../../src/login/match.ts";
import { RecordError } from "../../../src/record/fields/errors.ts";
import { parseOrigin } from "../../../src/url/origin.ts";
import { subkey } from "../../../src/vault/crypto/cipher.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import type { PromptAnswer } from "../../messages/http-auth.ts";
import type { Parts } from "../parts.ts";
import { rejectedLogins } from "./history.ts";
import type { Answer, Credentials, Facts, Target } from "./sign-in.ts";

/** Most recently used first, and none while the vault is locked. */
export async function loginsFor(
  { vaults }: Parts,
  { origin, spellings, url }: Target,
): Promise<StoredLogin[]> {
  if (!vaults.isUnlocked) return [];
  const matches = await Promise.all(
    spellings.map((realm) => vaults.logins.findMatches({ origin, realm, url })),
  );
  return [...new Map(matches.flat().map(({ login }) => [login.id, login])).values()];
}

/** The host's logins that do not answer this challenge by themselves: those for its forms, other realms and other ports. */
export async function otherLoginsFor(parts: Parts, target: Target): Promise<Login[]> {
  const { origin, url, isProxy } = target;
  if (isProxy || !parts.vaults.isUnlocked) return [];
  const [near, own] = await Promise.all([parts.vaults.loginsNear([origin]), loginsFor(parts, target)]);
  return near
    .filter((login) => {
      const { match, refusal } = judgeOrigin(login, origin, url);
      const isOfHost = parseOrigin(login.origin)?.hostname === parseOrigin(origin)?.hostname;
      const isAllowed = match === "exact" || (isOfHost && (!!match || refusal === "other-port"));
      return isAllowed && !login.archived && !own.some(({ id }) => id === login.id);
    })
    .sort((a, b) => b.timeLastUsed - a.timeLastUsed);
}

/** Identifies a login's present values, so that an edited one is tried again. It is keyed, so it reveals nothing. */
export function fingerprintOf(
  { vaults }: Parts,
  { origin }: Target,
  { id, username, password }: Login,
): string {
  const { dataKey } = vaults.personal;
  if (!dataKey) throw new VaultError("Locked");
  return base64.encode(
    subkey(dataKey, JSON.stringify(["keystile/http-auth", origin, id, username, password])),
  );
}

const answerWith = (parts: Parts, target: Target, login: Login): Answer => ({
  loginId: login.id,
  fingerprint: fingerprintOf(parts, target, login),
});

async function onlyLoginFor(parts: Parts, target: Target): Promise<Answer | undefined> {
  const [login, another] = await loginsFor(parts, target);
  if (!login || another || login.reprompt) return undefined;
  const answer = answerWith(parts, target, login);
  return (await rejectedLogins(parts)).includes(answer.fingerprint) ? undefined : answer;
}

export async function factsFor(parts: Parts, target: Target): Promise<Facts> {
  const [state, { quietSites }, onlyLogin] = await Promise.all([
    parts.vaults.personal.state(),
    parts.settings.get(),
    onlyLoginFor(parts, target),
  ]);
  return {
    isLocked: state !== "unlocked",
    mayAsk: state !== "absent" && !quietSites.includes(target.origin),
    onlyLogin,
  };
}

export const maySave = async ({ settings }: Parts, { origin }: Target): Promise<boolean> =>
  !(await settings.get()).neverSave.includes(origin);

async function matchingLogin(parts: Parts, target: Target, loginId: string): Promise<Login> {
  const isMeant = ({ id }: Login) => id === loginId;
  const login =
    (await loginsFor(parts, target)).find(isMeant) ?? (await otherLoginsFor(parts, target)).find(isMeant);
  if (!login) throw new RecordError("NoSuchLogin", "id");
  return login;
}

export async function answerFrom(parts: Parts, target: Target, choice: PromptAnswer): Promise<Answer> {
  if ("loginId" in choice)
    return answerWith(
      parts,
      target,
      await parts.reprompt.unlessGuarded(await matchingLogin(parts, target, choice.loginId)),
    );
  const { username, password } = choice;
  // A token may go in the username alone, but a login without a password cannot be stored.
  const save = choice.save && password !== "" && (await maySave(parts, target));
  return { fingerprint: "typed", typed: await parts.secrets.seal({ username, password }), save };
}

/** Throws while the vault is locked. */
export async function credentialsOf(parts: Parts, target: Target, answer: Answer): Promise<Credentials> {
  const found =
    "typed" in answer
      ? await parts.secrets.open(answer.typed)
      : await matchingLogin(parts, target, answer.loginId);
  if (!found) throw new VaultError("Damaged");
  return { username: found.username, password: found.password };
}

async function save(parts: Parts, target: Target, { username, password }: Credentials): Promise<string> {
  const withSameName = (await loginsFor(parts, target)).filter((login) => login.username === username);
  const saved = withSameName.find((login) => login.password === password) ?? withSameName[0];
  if (saved) return (await parts.vaults.logins.update(saved.id, { password })).id;
  return (
    await parts.vaults.logins.add({ origin: target.origin, httpRealm: target.realm, username, password })
  ).id;
}

/** A private window's visit is not counted, and a count that fails is not reported. */
async function countUse({ vaults }: Parts, { isPrivate }: Target, loginId: string): Promise<void> {
  if (!isPrivate) await vaults.logins.touch(loginId).catch(() => undefined);
}

/** Saves an accepted login if the user asked for that, and counts the use. */
export async function recordAccepted(parts: Parts, target: Target, answer: Answer): Promise<void> {
  if ("loginId" in answer) await countUse(parts, target, answer.loginId);
  else if (answer.save)
    await countUse(parts, target, await save(parts, target, await credentialsOf(parts, target, answer)));
}
