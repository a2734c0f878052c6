import { ExternalLink } from "lucide-preact";
import { descriptionOf, isLogin } from "../../../src/record/record.ts";
import type { WithAddresses } from "../../../src/record/fields/addresses.ts";
import type { Rule } from "../../../src/record/fields/common.ts";
import { NO_SITE } from "../../../src/record/fields/no-site.ts";
import type { Login } from "../../../src/login/login.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { t } from "../../platform/text.ts";
import { ConfirmedSites } from "../confirmed-sites/confirmed-sites.tsx";
import { Origin } from "../origin/origin.tsx";
import { useRequest } from "../requests/use-request.ts";
import { canOpen } from "./actions.tsx";
import { DetailRow } from "./detail-row.tsx";
import { RULE_LABELS } from "./kind-looks.ts";
import { furtherAddresses, isOn, wholeAddress } from "./sites.ts";

interface AddressRowProps {
  label: string;
  origin: string;
  url?: string;
  rule?: Rule;
}

function AddressRow({ label, origin, url = origin, rule = "site" }: AddressRowProps) {
  const rest = isOn(url, origin) ? url.slice(origin.length) : "";
  const link = canOpen(url) && (
    <a
      class="button quiet compact icon-only"
      href={url}
      target="_blank"
      rel="noreferrer"
      aria-label={t("loginOpenSite")}
      title={t("loginOpenSite")}
    >
      <ExternalLink />
    </a>
  );
  return (
    <DetailRow label={label} actions={link}>
      <Origin origin={origin} wrap />
      {rest.length > 1 && <bdi class="clamped muted small">{rest}</bdi>}
      {rule !== "site" && <span class="tag detail-rule">{t(RULE_LABELS[rule])}</span>}
    </DetailRow>
  );
}

function FurtherRows({ record }: { record: WithAddresses }) {
  const addresses = furtherAddresses(record);
  const { value: guessed } = useRequest("addresses.guess", { addresses: addresses.map(({ url }) => url) });
  return addresses.map(({ url, rule }, index) => (
    <AddressRow label={t("loginAlsoOn")} origin={guessed?.[index]?.origin ?? url} {...{ url, rule }} />
  ));
}

const TargetRows = ({ login: { origin, httpRealm, formActionOrigin: action } }: { login: Login }) => (
  <>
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

/** Where a login, an account or a passkey is used. */
export function SiteRows({ record, origin }: { record: StoredRecord; origin: string }) {
  const label = t("loginSite");
  if (origin === NO_SITE)
    return isLogin(record) ? <DetailRow label={label}>{t("detailNeverFilled")}</DetailRow> : null;
  if (!descriptionOf(record).hasAddresses) return <AddressRow {...{ label, origin }} />;
  const { rule }: WithAddresses = record;
  return (
    <>
      <AddressRow {...{ label, origin, rule }} url={wholeAddress(record)} />
      {furtherAddresses(record).length > 0 && <FurtherRows record={record} />}
      {isLogin(record) && <TargetRows login={record} />}
      <ConfirmedSites id={record.id} />
    </>
  );
}
