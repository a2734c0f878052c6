import { isObject } from "../../json.ts";
import type { Draft } from "../drafts/draft.ts";
import { textOf, type Fields } from "../json/values.ts";

/** The credentials of an item that make one record. A sign-in has no kind. */
export interface Group {
  kind?: Draft["kind"];
  credentials: Fields[];
}

export const SIGN_INS = ["basic-auth", "passkey", "totp", "generated-password"];
const DOCUMENTS = ["drivers-license", "identity-document", "passport"];

/** Most values come wrapped as `{ fieldType, value, label? }`. */
export const valueOf = (field: unknown): string => textOf(isObject(field) ? field.value : field);

const ofType = (credentials: Fields[], ...types: string[]) =>
  credentials.filter(({ type }) => types.includes(textOf(type)));

/** One for each username and password. A code goes with the one that it names, or else with the first. */
function signIns(credentials: Fields[]): Group[] {
  const pairs = ofType(credentials, "basic-auth").filter(
    ({ username, password, urls }) => valueOf(username) || valueOf(password) || urls,
  );
  const groups = pairs.map((pair): Group => ({ credentials: [pair] }));
  const byUsername = new Map(pairs.map(({ username }, index) => [valueOf(username), groups[index]]));
  for (const credential of ofType(credentials, "passkey", "totp", "generated-password")) {
    const named = credential.username ? byUsername.get(textOf(credential.username)) : undefined;
    groups[0] ??= { credentials: [] };
    (named ?? groups[0]).credentials.push(credential);
  }
  return groups;
}

/** Names and addresses pair up in order. A name that stands alone is every address's. */
function identities(credentials: Fields[]): Group[] {
  const [names, addresses] = [ofType(credentials, "person-name"), ofType(credentials, "address")];
  return Array.from({ length: Math.max(names.length, addresses.length) }, (_, index) => ({
    kind: "identity",
    credentials: [names[names.length === 1 ? 0 : index], addresses[index]].filter((one) => one !== undefined),
  }));
}

/**
 * An item may hold any credentials, while a record is of one kind. What belongs to no kind, such as a note or a file,
 * goes with the first group, but a document with the first identity.
 */
export function groupsOf(credentials: Fields[]): Group[] {
  const cards = ofType(credentials, "credit-card").map((card): Group => ({
    kind: "card",
    credentials: [card],
  }));
  const people = identities(credentials);
  const groups = [...signIns(credentials), ...cards, ...people];
  const grouped = new Set(groups.flatMap((group) => group.credentials));
  const isSignIn = ofType(credentials, "basic-auth").length > 0;
  groups[0] ??= { kind: isSignIn ? undefined : "note", credentials: [] };
  for (const credential of credentials.filter((one) => !grouped.has(one))) {
    const owner = DOCUMENTS.includes(textOf(credential.type)) ? people[0] : undefined;
    (owner ?? groups[0]).credentials.push(credential);
  }
  return groups;
}
