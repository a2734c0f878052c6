import type { Login } from "../login/login.ts";
import { isLoopback, parseOrigin } from "../url/origin.ts";

export interface AuditedLogin extends Pick<
  Login,
  "id" | "origin" | "username" | "httpRealm" | "timePasswordChanged"
> {
  /** Left out if the login asks for the primary password again. The worker then examines it. */
  password?: string;
  title: string;
  /** How many logins have its password, when they are not all one account; otherwise 0. */
  reusedBy: number;
  isHttpOnly: boolean;
}

/** No list shows more of a name, and it keeps a large vault's audit within one message. */
const LONGEST_LABEL = 120;

function siteOf({ origin, id }: AuditedLogin): string {
  const url = parseOrigin(origin);
  return url?.origin ? (url.registrableDomain ?? url.hostname) : id;
}

/** One account is often saved under several of its site's addresses, and that is not reuse. */
const isOneAccount = ([first, ...others]: AuditedLogin[]) =>
  others.every((other) => first && other.username === first.username && siteOf(other) === siteOf(first));

function isHttpOnly({ origin }: Login): boolean {
  const url = origin.startsWith("http:") ? parseOrigin(origin) : null;
  return url !== null && !isLoopback(url);
}

const audited = (login: Login): AuditedLogin => ({
  id: login.id,
  origin: login.origin,
  username: login.username.slice(0, LONGEST_LABEL),
  title: login.title?.slice(0, LONGEST_LABEL) ?? "",
  httpRealm: login.httpRealm?.slice(0, LONGEST_LABEL) ?? null,
  timePasswordChanged: login.timePasswordChanged,
  ...(!login.reprompt && { password: login.password }),
  reusedBy: 0,
  isHttpOnly: isHttpOnly(login),
});

/**
 * What can be told of each login without a dictionary or the network. The most reused come first, together.
 * It takes them a batch at a time, so that a large vault's whole records are never in memory at once.
 */
export async function auditLogins(batches: AsyncIterable<Login[]> | Login[][]): Promise<AuditedLogin[]> {
  const byPassword = new Map<string, AuditedLogin[]>();
  for await (const batch of batches) {
    for (const login of batch) {
      const group = byPassword.get(login.password);
      if (group) group.push(audited(login));
      else byPassword.set(login.password, [audited(login)]);
    }
  }
  const groups = [...byPassword.values()].sort((a, b) => b.length - a.length);
  for (const group of groups) {
    if (!isOneAccount(group)) for (const login of group) login.reusedBy = group.length;
  }
  return groups.flat();
}
