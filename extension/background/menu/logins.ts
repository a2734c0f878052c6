import { commonNames, isEmail } from "../../../src/errand/names.ts";
import type { NameSort } from "../../../src/forms/name-form.ts";
import type { Matched } from "../../../src/login/match.ts";
import { isLent } from "../../../src/sites/sharing.ts";
import { originParts } from "../../../src/url/display.ts";
import { fold } from "../../../src/vault/records/search-text.ts";
import type { MenuContent, MenuItem, MenuLogin } from "../../messages/page.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { needsQuestion } from "../filling/fill.ts";
import { hasValueFor, judgeAt, matchesAt } from "../filling/page-forms.ts";
import type { PageForm } from "../filling/state.ts";
import { unsavedLoginsAt } from "../filling/unsaved.ts";
import type { Parts } from "../parts.ts";
import { passkeyChoicesAt } from "../passkeys/autofill.ts";

export const MAX_ROWS = 200;
export const MAX_TEXT = 300;
const MOST_NAMES = 4;

/** Those that hold what was typed: the ones that begin with it first. */
function matchingQuery<T>(all: T[], query: string, textOf: (one: T) => string): T[] {
  const typed = fold(query.trim());
  if (!typed) return all;
  const places = all.map((one) => ({ one, place: fold(textOf(one)).indexOf(typed) }));
  const found = [...places.filter(({ place }) => place === 0), ...places.filter(({ place }) => place > 0)];
  return found.map(({ one }) => one);
}

async function passkeyRows(parts: Parts, { document, form }: PageForm): Promise<MenuItem[]> {
  const choices = form.wantsPasskey ? await passkeyChoicesAt(parts, document) : [];
  return choices.map(({ id, username, title, rpId }) => ({
    id,
    label: (username || title).slice(0, MAX_TEXT),
    detail: rpId,
  }));
}

const rowOf = ({ login, match }: Matched, { document }: PageForm): MenuLogin => ({
  id: login.id,
  username: login.username.slice(0, MAX_TEXT),
  title: login.title?.slice(0, MAX_TEXT) ?? "",
  origin: originParts(login.origin),
  match,
  isLent: isLent(login, document.origin),
});

/** Only where no question is needed, since the popup, where that is asked, fills saved logins. */
async function unsavedRows(parts: Parts, target: PageForm): Promise<MenuLogin[]> {
  const rows: MenuLogin[] = [];
  for (const login of target.form.purpose === "login" ? await unsavedLoginsAt(parts, target.document) : []) {
    const { match } = judgeAt(login, target);
    const mustAsk = await needsQuestion(parts, login, target, { wasSeen: capabilities.provesVisibility });
    if (match && !mustAsk && hasValueFor(login, target.form))
      rows.push({ ...rowOf({ login, match }, target), id: login.waitingId, isUnsaved: true });
  }
  return rows;
}

export async function loginsContent(
  parts: Parts,
  target: PageForm,
  query: string,
): Promise<MenuContent | null> {
  const [allMatches, allUnsaved, allPasskeys] = await Promise.all([
    matchesAt(parts, target),
    unsavedRows(parts, target),
    passkeyRows(parts, target),
  ]);
  const matches = matchingQuery(allMatches, query, ({ login }) => `${login.username}\n${login.title ?? ""}`);
  const passkeys = matchingQuery(allPasskeys, query, ({ label }) => label);
  const logins = [
    ...matchingQuery(allUnsaved, query, ({ username }) => username),
    ...matches.slice(0, MAX_ROWS).map((one) => rowOf(one, target)),
  ];
  if (logins.length + passkeys.length === 0) return null;
  return {
    kind: target.form.purpose === "code" ? "codes" : "logins",
    logins,
    passkeys: passkeys.slice(0, MAX_ROWS),
    unlisted: Math.max(0, matches.length - MAX_ROWS) + Math.max(0, passkeys.length - MAX_ROWS),
  };
}

/** The email addresses or usernames that the user has most logins under. Typing does not narrow them, since they are other sites'. */
export async function namesContent(
  { vaults }: Parts,
  sort: NameSort
): Promise<MenuContent | null> {
  const { items } = await vaults.logins.search("", { sort: "lastUsed", limit: Number.MAX_SAFE_INTEGER });
  const fitting = commonNames(items).filter(
    ({ name }) => name.length <= MAX_TEXT && (sort === "either" || isEmail(name) === (sort === "email")),
  );
  const names = fitting.slice(0, MOST_NAMES);
  return names.length > 0 ? { kind: "names", names } : null;
}
