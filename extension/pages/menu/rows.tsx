import { Clock, Contact, CreditCard, KeyRound, Lock, WandSparkles, type LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { MenuContent, MenuItem, MenuLogin } from "../../messages/page.ts";
import { t } from "../../platform/text.ts";
import { OriginText } from "../../ui/origin-text.tsx";
import { SiteIcon } from "../../ui/site-icon.tsx";

export interface Row {
  /** The record that the row fills, if it is one. */
  id?: string;
  icon: ComponentChildren;
  label: string;
  detail: ComponentChildren;
}

const tile = (Icon: LucideIcon) => (
  <span class="tile">
    <Icon />
  </span>
);

const loginRow = ({ id, username, title, origin }: MenuLogin, isCode: boolean): Row => ({
  id,
  icon: isCode ? tile(Clock) : <SiteIcon name={origin.domain} />,
  label: username || t("uiNoUsername"),
  detail: (
    <>
      <OriginText parts={origin} short />
      {(isCode || title) && <bdi class="truncate">{isCode ? t("pageCode") : title}</bdi>}
    </>
  ),
});

const itemRow = ({ id, label, detail }: MenuItem, icon: LucideIcon): Row => ({
  id,
  icon: tile(icon),
  label,
  detail: <bdi class="truncate">{detail}</bdi>,
});

export function rowsOf(content: MenuContent): Row[] {
  switch (content.kind) {
    case "logins":
    case "codes":
      return [
        ...(content.passkeys ?? []).map((passkey) => itemRow(passkey, KeyRound)),
        ...content.logins.map((login) => loginRow(login, content.kind === "codes")),
      ];
    case "card":
    case "identity":
      return content.items.map((item) => itemRow(item, content.kind === "card" ? CreditCard : Contact));
    case "generated": {
      const detail = <span class="mono truncate">{content.password}</span>;
      return [{ icon: tile(WandSparkles), label: t("pageUseGenerated"), detail }];
    }
    case "locked":
      return [{ icon: tile(Lock), label: t("pageUnlock"), detail: t("pageUnlockDetail") }];
    case "too-long":
      return [];
  }
}
