import { STREET_ROLES, type CheckoutKind } from "../../../src/forms/checkout/roles.ts";
import { summaryOf } from "../../../src/record/summary.ts";
import type { MenuContent, PasswordLimits } from "../../messages/page.ts";
import { reachFrom, rolesIn } from "../checkout/reach.ts";
import type { PageForm } from "../filling/state.ts";
import type { Parts } from "../parts.ts";
import { generatedContent } from "./generated.ts";
import { loginsContent, MAX_ROWS, MAX_TEXT, namesContent } from "./logins.ts";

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
  if (!wallet)
    return kind === "card" || STREET_ROLES.some((role) => roles.includes(role)) ? lockedContent(parts) : null;
  const rows = wallet.slice(0, MAX_ROWS).map((item) => {
    const { id, title, detail = "" } = summaryOf(item);
    const more = item.kind === "identity" ? item.street : item.holder;
    const [label = "", ...details] = new Set([title, detail, item.reprompt ? "" : more].filter(Boolean));
    return { id, label: label.slice(0, MAX_TEXT), detail: details.join(" · ").slice(0, MAX_TEXT) };
  });
  return { kind, items: rows, roles };
}

/** What a field's menu would show, if anything. `query` is what the user has typed in the field since it opened. */
export async function menuContent(
  parts: Parts,
  target: PageForm,
  { limits, query = "" }: { limits?: PasswordLimits; query?: string },
): Promise<MenuContent | null> {
  const { purpose, newName } = target.form;
  const { isUnlocked } = parts.vaults;
  const names = async () => (newName && isUnlocked ? namesContent(parts, newName) : null);
  if (purpose === "new-name") return names();
  if (purpose === "card" || purpose === "identity")
    return (await walletContent(parts, target, purpose)) ?? names();
  if (!isUnlocked) return lockedContent(parts);
  return purpose === "new-password" ? generatedContent(target, limits) : loginsContent(parts, target, query);
}
