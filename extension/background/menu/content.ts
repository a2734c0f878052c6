import type { CheckoutKind } from "../../../src/forms/checkout/roles.ts";
import { generatePassword } from "../../../src/generator/index.ts";
import { summaryOf } from "../../../src/record/summary.ts";
import { isLent } from "../../../src/sites/sharing.ts";
import { originParts } from "../../../src/url/display.ts";
import type { MenuContent, MenuItem, PasswordLimits } from "../../messages/page.ts";
import { reachFrom, rolesIn } from "../checkout/reach.ts";
import { matchesAt } from "../filling/page-forms.ts";
import type { PageForm } from "../filling/state.ts";
import type { Parts } from "../parts.ts";
import { passkeyChoicesAt } from "../passkeys/autofill.ts";
import { listedRulesAt } from "../site-lists/stored.ts";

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

/** The page's own rules are newer than any list's. */
async function generatedContent({ document }: PageForm, limits?: PasswordLimits): Promise<MenuContent> {
  const listed = limits?.rules ? undefined : await listedRulesAt(document.origin);
  const password = generateWithin({ ...limits, rules: listed?.rules ?? limits?.rules });
  return { kind: "generated", password, isPrivate: document.isPrivate, isWeak: listed?.isWeak === true };
}

async function passkeyRows(parts: Parts, { document, form }: PageForm): Promise<MenuItem[]> {
  const choices = form.wantsPasskey ? await passkeyChoicesAt(parts, document) : [];
  return choices.slice(0, MAX_ROWS).map(({ id, username, title, rpId }) => ({
    id,
    label: (username || title).slice(0, MAX_TEXT),
    detail: rpId,
  }));
}

async function lockedContent({ vaults }: Parts): Promise<MenuContent | null> {
  return (await vaults.personal.state()) === "locked" ? { kind: "locked" } : null;
}

async function walletContent(
  parts: Parts,
  { document, form }: PageForm,
  kind: CheckoutKind,
): Promise<MenuContent | null> {
  const wallet = parts.vaults.isUnlocked
    ? (await parts.vaults.items.wallet()).filter((item) => item.kind === kind)
    : undefined;
  if (wallet?.length === 0) return null;
  const roles = rolesIn(await reachFrom(document, { kind, field: form.field }));
  if (roles.length === 0) return null;
  // While locked it is unknown whether the user keeps any, so a mere contact form gets no menu.
  if (!wallet) return kind === "card" || roles.includes("street") ? lockedContent(parts) : null;
  const rows = wallet.slice(0, MAX_ROWS).map((item) => {
    const { id, title, detail = "" } = summaryOf(item);
    const more = item.kind === "identity" ? item.street : item.holder;
    const [label = "", ...details] = new Set([title, detail, more].filter(Boolean));
    return { id, label: label.slice(0, MAX_TEXT), detail: details.join(" · ").slice(0, MAX_TEXT) };
  });
  return { kind, items: rows, roles };
}

/** What a field's menu would show, if anything. */
export async function menuContent(
  parts: Parts,
  target: PageForm,
  limits?: PasswordLimits,
): Promise<MenuContent | null> {
  const { purpose } = target.form;
  if (purpose === "card" || purpose === "identity") return walletContent(parts, target, purpose);
  if (!parts.vaults.isUnlocked) return lockedContent(parts);
  if (purpose === "new-password") return generatedContent(target, limits);
  const [matches, passkeys] = await Promise.all([matchesAt(parts, target), passkeyRows(parts, target)]);
  const logins = matches.slice(0, MAX_ROWS).map(({ login, match }) => ({
    id: login.id,
    username: login.username.slice(0, MAX_TEXT),
    title: login.title?.slice(0, MAX_TEXT) ?? "",
    origin: originParts(login.origin),
    match,
    isLent: isLent(login, target.document.origin),
  }));
  if (logins.length + passkeys.length === 0) return null;
  return { kind: purpose === "code" ? "codes" : "logins", logins, passkeys };
}
