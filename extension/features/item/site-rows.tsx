import { ExternalLink } from "lucide-preact";
import { NO_SITE } from "../../../src/login/no-site.ts";
import type { StoredLogin } from "../../../src/login/record.ts";
import { t } from "../../platform/text.ts";
import { Origin } from "../origin/origin.tsx";
import { canOpen } from "./actions.ts";
import { DetailRow } from "./detail-row.tsx";

const OriginRow = ({ label, origin }: { label: string; origin: string }) => (
  <DetailRow
    label={label}
    actions={
      canOpen(origin) && (
        <a
          class="button quiet compact icon-only"
          href={origin}
          target="_blank"
          rel="noreferrer"
          aria-label={t("loginOpenSite")}
          title={t("loginOpenSite")}
        >
          <ExternalLink />
        </a>
      )
    }
  >
    <Origin origin={origin} wrap />
  </DetailRow>
);

/** Where a login is used. */
export function SiteRows({ login }: { login: StoredLogin }) {
  const { origin, alsoOn, httpRealm, formActionOrigin: action } = login;
  if (origin === NO_SITE) return <DetailRow label={t("loginSite")}>{t("detailNeverFilled")}</DetailRow>;
  return (
    <>
      <OriginRow label={t("loginSite")} origin={origin} />
      {alsoOn?.map((other) => (
        <OriginRow label={t("loginAlsoOn")} origin={other} />
      ))}
      {httpRealm !== null && (
        <DetailRow label={t("detailRealm")}>
          <bdi class="detail-text">{httpRealm || t("loginAnyRealm")}</bdi>
        </DetailRow>
      )}
      {action && action !== origin && (
        <DetailRow label={t("loginAction")}>
          <Origin origin={action} wrap />
        </DetailRow>
      )}
    </>
  );
}
