import {
  AtSign,
  Clock,
  Contact,
  CreditCard,
  Fingerprint,
  Lock,
  UserRound,
  WandSparkles,
  type LucideIcon,
} from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { MenuContent, MenuItem, MenuLogin } from "../../messages/page.ts";
import { t, tCount } from "../../platform/text.ts";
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

function loginRow({ id, username, title, origin, isLent, isUnsaved }: MenuLogin, isCode: boolean): Row {
  const ownNote = isCode ? t("pageCode") : title;
  const note = isLent ? t("siteListsRelated") : ownNote;
  return {
    id,
    icon: isCode ? tile(Clock) : <SiteIcon name={origin.domain} />,
    label: username || t("uiNoUsername"),
    detail: (
      <>
        <OriginText parts={origin} short />
        {isUnsaved ? (
          <span class="unsaved">{t("pageUnsaved")}</span>
        ) : (
          note && <bdi class="truncate">{note}</bdi>
        )}
      </>
    ),
  };
}

const itemRow = ({ id, label, detail }: MenuItem, icon: LucideIcon): Row => ({
  id,
  icon: tile(icon),
  label,
  detail: <bdi class="truncate">{detail}</bdi>,
});

const passkeyRow = ({ id, label, detail }: MenuItem): Row =>
  itemRow({ id, label: label || t("uiNoUsername"), detail: `${t("pagePasskey")} · ${detail}` }, Fingerprint);

export function rowsOf(content: MenuContent): Row[] {
  switch (content.kind) {
    case "logins":
    case "codes":
      return [
        ...content.passkeys.map(passkeyRow),
        ...content.logins.map((login) => loginRow(login, content.kind === "codes")),
      ];
    case "names":
      return content.names.map(({ name, uses }) => ({
        id: name,
        icon: tile(name.includes("@") ? AtSign : UserRound),
        label: name,
        detail: tCount("pageNameUses", uses),
      }));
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
