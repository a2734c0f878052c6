import { LoginError } from "../../../src/login/errors.ts";
import type { StoredLogin } from "../../../src/login/record.ts";
import type { PromptAnswer } from "../../messages/http-auth.ts";
import { getSettings } from "../settings/settings.ts";
import { logins, vault } from "../vault/store.ts";
import type { Challenge, Credentials, Space } from "./challenge.ts";
import { markOf, rejectedMarks, sentFor } from "./ledger.ts";

/** A login to try on a server. */
export interface Offer {
  credentials: Credentials;
  /** Both `null` for a typed login. */
  loginId: string | null;
  mark: string | null;
  save: boolean;
}

/** Most recently used first, and none while the vault is locked. */
export async function loginsFor({ origin, spellings }: Space): Promise<StoredLogin[]> {
  if (!vault.dataKey) return [];
  const matches = await Promise.all(spellings.map((realm) => logins.findMatches({ origin, realm })));
  return [...new Map(matches.flat().map(({ login }) => [login.id, login])).values()];
}

const offerOfLogin = (space: Space, login: StoredLogin): Offer => ({
  credentials: { username: login.username, password: login.password },
  loginId: login.id,
  mark: markOf(space, login),
  save: false,
});

/** The only matching login, unless the server has refused it or this request has had it already. */
export async function silentOffer(challenge: Challenge): Promise<Offer | undefined> {
  const [login, another] = await loginsFor(challenge.space);
  if (!login || another) return undefined;
  const offer = offerOfLogin(challenge.space, login);
  const spent = [...(await rejectedMarks()), ...(await sentFor(challenge)).map(({ mark }) => mark)];
  return spent.includes(offer.mark) ? undefined : offer;
}

export const maySave = async ({ origin }: Space): Promise<boolean> =>
  !(await getSettings()).neverSave.includes(origin);

export async function offerFrom(space: Space, answer: PromptAnswer): Promise<Offer> {
  if ("loginId" in answer) {
    const login = (await loginsFor(space)).find(({ id }) => id === answer.loginId);
    if (!login) throw new LoginError("NoSuchLogin", "id");
    return offerOfLogin(space, login);
  }
  const { username, password } = answer;
  // A token may go in the username alone, but a login without a password cannot be stored.
  const save = answer.save && password !== "" && (await maySave(space));
  return { credentials: { username, password }, loginId: null, mark: null, save };
}

async function saveTyped(space: Space, { username, password }: Credentials): Promise<string> {
  const namesakes = (await loginsFor(space)).filter((login) => login.username === username);
  const saved = namesakes.find((login) => login.password === password) ?? namesakes[0];
  if (saved) return (await logins.update(saved.id, { password })).id;
  return (await logins.add({ origin: space.origin, httpRealm: space.realm, username, password })).id;
}

/** Saves or updates an accepted login if the user asked for that, and counts the use. */
export async function recordAccepted(space: Space, offer: Offer): Promise<void> {
  const id = offer.save ? await saveTyped(space, offer.credentials) : offer.loginId;
  if (id !== null) await logins.touch(id);
}
