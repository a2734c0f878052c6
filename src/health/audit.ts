import type { Login } from "../login/record.ts";
import { isLoopback, parseOrigin } from "../url/origin.ts";

export interface AuditedLogin extends Pick<Login, "id" | "origin" | "username" | "httpRealm" | "password"> {
  title: string;
  /** How many logins have its password, when they are not all one account; otherwise 0. */
  reusedBy: number;
  isHttpOnly: boolean;
}

/** No list shows more of a name, and it keeps a large vault's audit within one message. */
const LONGEST_LABEL = 120;

function siteOf({ origin, id }: Login): string {
  const url = parseOrigin(origin);
  return url?.origin ? (url.registrableDomain ?? url.hostname) : id;
}

/** One account is often saved under several of its site's addresses, and that is not reuse. */
const isOneAccount = ([first, ...others]: Login[]) =>
  others.every((other) => first && other.username === first.username && siteOf(other) === siteOf(first));

function isHttpOnly({ origin }: Login): boolean {
  const url = origin.startsWith("http:") ? parseOrigin(origin) : null;
  return url !== null && !isLoopback(url);
}

/** What can be told of each login without a dictionary or the network. The most reused come first, together. */
export function auditLogins(logins: readonly Login[]): AuditedLogin[] {
  const byPassword = new Map<string, Login[]>();
  for (const login of logins) {
    const group = byPassword.get(login.password) ?? [];
    byPassword.set(login.password, group);
    group.push(login);
  }
  return [...byPassword.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((group) => {
      const reusedBy = isOneAccount(group) ? 0 : group.length;
      return group.map((login) => ({
        id: login.id,
        origin: login.origin,
        username: login.username.slice(0, LONGEST_LABEL),
        title: login.title?.slice(0, LONGEST_LABEL) ?? "",
        httpRealm: login.httpRealm?.slice(0, LONGEST_LABEL) ?? null,
        password: login.password,
        reusedBy,
        isHttpOnly: isHttpOnly(login),
      }));
    });
}
