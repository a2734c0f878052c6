import { withDisplayOrigin, type Login } from "../../login/login.ts";
import { duplicateKey } from "../../login/merge.ts";
import { NO_SITE } from "../../record/fields/no-site.ts";
import { isLogin, type VaultRecord } from "../../record/record.ts";

/** A login without a title is the duplicate of one with any title, so its key is shared by all for the account. */
const keyOf = (login: Login, title = "") => duplicateKey(login) + title;

function titleWithFolder(login: Login): string {
  const title = login.title || withDisplayOrigin(login).displayOrigin;
  return login.folder ? `${title} (${login.folder})` : title;
}

/**
 * New titles for the logins that would merge although both their folders and their passwords differ, such as `admin`
 * on the routers at home and at work. It must be the title that keeps them apart: the menu shows no folder, and a
 * released build would merge them again in sync.
 */
export function distinctTitles(records: readonly VaultRecord[]): [Login, string][] {
  const logins = records.filter(isLogin).filter(({ origin }) => origin !== NO_SITE);
  if (!logins.some(({ folder }) => folder)) return [];

  const groups = new Map<string, { folders: Set<string | undefined>; passwords: Set<string> }>();
  for (const login of logins) {
    for (const key of [keyOf(login), keyOf(login, login.title)]) {
      const group = groups.get(key) ?? { folders: new Set(), passwords: new Set() };
      group.folders.add(login.folder);
      group.passwords.add(login.password);
      groups.set(key, group);
    }
  }
  const isAmbiguous = (login: Login) => {
    const group = groups.get(keyOf(login, login.title));
    return group !== undefined && group.folders.size > 1 && group.passwords.size > 1;
  };
  return logins
    .filter(isAmbiguous)
    .map((login): [Login, string] => [login, titleWithFolder(login)])
    .filter(([login, title]) => title !== login.title);
}
