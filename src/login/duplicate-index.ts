import { duplicateKey } from "./merge.ts";
import { NO_SITE } from "../record/fields/no-site.ts";
import type { Login } from "./login.ts";

/** `areDuplicates` as look-ups: the lists that a login is put on, and those that hold its duplicates, best first. */
function listsOf(login: Login): { own: string[]; searched: string[] } {
  const key = duplicateKey(login);
  const { title = "", password } = login;
  if (login.origin === NO_SITE) {
    const own = [`${key}${JSON.stringify([title, password])}`];
    return { own, searched: own };
  }
  const [samePassword, sameTitle, untitled] = [`${key}p${password}`, `${key}t${title}`, `${key}t`];
  return {
    own: [samePassword, sameTitle, key],
    searched: title ? [samePassword, sameTitle, untitled] : [samePassword, key],
  };
}

function append(lists: Map<string, Login[]>, name: string, login: Login): void {
  const list = lists.get(name);
  if (list) list.push(login);
  else lists.set(name, [login]);
}

/** Finds duplicates among many logins without comparing each with each. */
export class DuplicateIndex<T> {
  readonly #lists = new Map<string, Login[]>();
  readonly #values = new Map<Login, T>();
  /** By origin. Most origins have one login, which need never go on a list. */
  readonly #unlisted = new Map<string, Login[]>();

  add(login: Login, value: T): void {
    this.#values.set(login, value);
    append(this.#unlisted, login.origin, login);
  }

  /** Removes the login's duplicate, one with its password if there is one, and returns its value. */
  take(login: Login): T | undefined {
    const unlisted = this.#unlisted.get(login.origin);
    if (!unlisted) return undefined;
    for (const added of unlisted.splice(0)) {
      for (const name of listsOf(added).own) append(this.#lists, name, added);
    }
    for (const name of listsOf(login).searched) {
      const list = this.#lists.get(name);
      // A login that was taken stays on its other lists until it is met there.
      for (let candidate = list?.pop(); candidate; candidate = list?.pop()) {
        const value = this.#values.get(candidate);
        if (this.#values.delete(candidate)) return value;
      }
    }
    return undefined;
  }
}
