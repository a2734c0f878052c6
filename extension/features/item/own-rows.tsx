import { passesCheckDigit } from "../../../src/record/card-number.ts";
import { isLogin, type Card, type Item, type Passkey } from "../../../src/record/record.ts";
import { shownFields } from "../../../src/record/kinds/index.ts";
import type { Login } from "../../../src/login/login.ts";
import { send } from "../../messages/client.ts";
import type { StoredRecord } from "../../messages/items.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { toastError } from "../../ui/toast.tsx";
import { TotpCode } from "../editor/secret-tools.ts";
import { copyField } from "./actions.tsx";
import { DetailRow, SecretRow, TextRow } from "./detail-row.tsx";
import { isItemFieldName, ITEM_FIELD_LABELS } from "./kind-looks.ts";
import { withPassword } from "./reprompt.tsx";

const UsernameRow = ({ username }: { username: string }) => (
  <TextRow label={t("uiUsername")} name={t("loginUsernameName")} value={username} />
);

const CodeRow = ({ totp }: { totp: string }) => (
  <DetailRow label={t("detailCode")}>
    <TotpCode totp={totp} />
  </DetailRow>
);

const LoginRows = ({ login: { id, username, password, totp } }: { login: Login }) => (
  <>
    {username && <UsernameRow username={username} />}
    <SecretRow
      label={t("uiPassword")}
      name={t("loginPasswordName")}
      value={password}
      onCopy={() => copyField(id, "password")}
    />
    {totp && <CodeRow totp={totp} />}
  </>
);

const expiryOf = ({ expiryMonth, expiryYear }: Card) =>
  [expiryMonth?.toString().padStart(2, "0"), expiryYear].filter(Boolean).join("/");

function ItemRow({
  item,
  name,
  value,
  isSecret,
}: {
  item: Item;
  name: string;
  value: string;
  isSecret?: boolean;
}) {
  if (name === "username") return <UsernameRow username={value} />;
  if (name === "totp") return <CodeRow totp={value} />;
  if (item.kind === "card" && name.startsWith("expiry")) {
    // Month and year share one row, which stands where the first of them would.
    const isFirst = name === "expiryMonth" || item.expiryMonth === undefined;
    return isFirst ? <TextRow label={t("fieldExpiry")} value={expiryOf(item)} /> : null;
  }
  if (!isItemFieldName(name)) return null;
  const label = t(ITEM_FIELD_LABELS[name]);
  if (!isSecret) return <TextRow label={label} value={value} />;
  return (
    <SecretRow
      label={label}
      value={value}
      onCopy={name === "number" ? () => copyField(item.id, name) : undefined}
    />
  );
}

/** The rows that only this kind of record has, without its site. */
export function OwnRows({ record }: { record: StoredRecord }) {
  if (isLogin(record)) return <LoginRows login={record} />;
  return shownFields(record).map(({ spec: { name, secret }, value }) => (
    <ItemRow key={name} item={record} {...{ name, value }} isSecret={secret} />
  ));
}

function PasskeyWarning({ passkey: { id, privateKey, hiddenBySite } }: { passkey: Passkey }) {
  if (!privateKey) return <Banner tone="warning">{t("detailNoKey")}</Banner>;
  if (!hiddenBySite) return null;
  const offerAgain = () =>
    withPassword(id, () => send("records.update", { id, changes: { hiddenBySite: null } }));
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
