import { generatePassword } from "../../../src/generator/index.ts";
import { originParts } from "../../../src/url/display.ts";
import type { MenuContent, PasswordLimits } from "../../messages/page.ts";
import { vault } from "../vault/store.ts";
import { matchesAt, type PageForm } from "../filling/page-forms.ts";

const MAX_ROWS = 200;
const MAX_TEXT = 300;

/** Rules that cannot be read or met are dropped, and then the lengths, rather than offer nothing. */
function generateWithin({ rules, ...lengths }: PasswordLimits = {}): string {
  for (const options of [{ rules, ...lengths }, { rules }, lengths]) {
    try {
      return generatePassword(options);
    } catch {
      continue;
    }
  }
  return generatePassword();
}

/** What a field's menu would show, if anything. */
export async function menuContent(target: PageForm, limits?: PasswordLimits): Promise<MenuContent | null> {
  if (!vault.dataKey) return (await vault.state()) === "locked" ? { kind: "locked" } : null;
  const { purpose } = target.form;
  const { isPrivate } = target.document;
  if (purpose === "new-password") return { kind: "generated", password: generateWithin(limits), isPrivate };
  const logins = (await matchesAt(target)).slice(0, MAX_ROWS).map(({ login, match }) => ({
    id: login.id,
    username: login.username.slice(0, MAX_TEXT),
    title: login.title?.slice(0, MAX_TEXT) ?? "",
    origin: originParts(login.origin),
    match,
  }));
  if (logins.length === 0) return null;
  return { kind: purpose === "code" ? "codes" : "logins", logins };
}
