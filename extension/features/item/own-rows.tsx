import { passesCheckDigit } from "../../../src/record/card-number.ts";
import type { FieldSpec } from "../../../src/record/kinds/description.ts";
import { isLogin, isOfKind, shownFields, type Card, type Passkey } from "../../../src/record/record.ts";
import { isTextFieldName } from "../../../src/record/kinds/text-fields.ts";
import { send } from "../../messages/client.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { toastError } from "../../ui/toast.tsx";
import { TotpCode } from "../editor/secret-tools.ts";
import { copyField } from "./actions.tsx";
import { DetailRow, SecretRow, TextRow } from "./detail-row.tsx";
import { fieldLabel } from "./kind-looks.ts";
import { withPassword } from "./reprompt.tsx";

const UsernameRow = ({ username }: { username: string }) => (
  <TextRow label={t("uiUsername")} name={t("loginUsernameName")} value={username} />
);

const CodeRow = ({ totp }: { totp: string }) => (
  <DetailRow label={t("detailCode")}>
    <TotpCode totp={totp} />
  </DetailRow>
);

const expiryOf = ({ expiryMonth, expiryYear }: Card) =>
  [expiryMonth?.toString().padStart(2, "0"), expiryYear].filter(Boolean).join("/");

function FieldRow({
  record,
  spec: { name, secret },
  value,
}: {
  record: StoredRecord;
  spec: FieldSpec;
  value: string;
}) {
  if (!isTextFieldName(name)) return null;
  if (name === "username") return <UsernameRow username={value} />;
  if (name === "totp") return <CodeRow totp={value} />;
  if (isOfKind("card")(record) && name.startsWith("expiry")) {
    // Month and year share one row, which stands where the first of them would.
    const isFirst = name === "expiryMonth" || record.expiryMonth === undefined;
    return isFirst ? <TextRow label={t("fieldExpiry")} value={expiryOf(record)} /> : null;
  }
  if (!secret) return <TextRow label={fieldLabel(name)} value={value} />;
  const countsAsUse = name === "password" || name === "number";
  return (
    <SecretRow
      label={fieldLabel(name)}
      name={name === "password" ? t("loginPasswordName") : undefined}
      value={value}
      onCopy={countsAsUse ? () => copyField(record.id, name) : undefined}
    />
  );
}

/** The rows that only this kind of record has, without its site. */
export const OwnRows = ({ record }: { record: StoredRecord }) =>
  shownFields(record).map(({ spec, value }) => <FieldRow key={spec.name} {...{ record, spec, value }} />);

function PasskeyWarning({ passkey: { id, privateKey, hiddenBySite } }: { passkey: Passkey }) {
  if (!privateKey) return <Banner tone="warning">{t("detailNoKey")}</Banner>;
  if (!hiddenBySite) return null;
  const offerAgain = () =>
    withPassword(() => send("records.update", { id, changes: { hiddenBySite: null } }));
  const button = (
    <Button small onClick={() => offerAgain().catch(toastError)}>
      {t("detailOfferAgain")}
    </Button>
  );
  return (
    <Banner tone="warning" actions={button}>
      {t("detailHiddenBySite")}
    </Banner>
  );
}

export function Warnings({ record }: { record: StoredRecord }) {
  if (isLogin(record)) return null;
  if (record.kind === "passkey") return <PasskeyWarning passkey={record} />;
  const isSuspect = record.kind === "card" && record.number && !passesCheckDigit(record.number);
  return isSuspect ? <Banner tone="warning">{t("itemCheckDigit")}</Banner> : null;
}
