import { Folder, Pencil, Trash2 } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { StoredLogin } from "../../../src/login/record.ts";
import { t, tCount } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { formatAgo, formatDate } from "../../ui/format.ts";
import { ConfirmedSites } from "../confirmed-sites/confirmed-sites.tsx";
import { Origin } from "../origin/origin.tsx";
import { LoginIcon } from "../list/login-label.tsx";
import { TotpCode } from "../editor/secret-tools.ts";
import { copyPassword, deleteLogins } from "./actions.ts";
import { DetailRow, SecretRow, TextRow } from "./detail-row.tsx";
import { PasswordHistory } from "./history.tsx";
import { SiteRows } from "./site-rows.tsx";
import "../../ui/disclosure.css";
import "./detail.css";

export interface LoginDetailProps {
  login: StoredLogin;
  onEdit: () => void;
  onDeleted: () => void;
  /** A button ahead of Edit. */
  mainAction?: ComponentChildren;
}

function Usage({ login }: { login: StoredLogin }) {
  const { timesUsed, timeLastUsed, timePasswordChanged, timeCreated } = login;
  const facts = [
    timesUsed > 0 && tCount("detailUses", timesUsed),
    timeLastUsed > 0 && t("detailLastUsed", formatAgo(timeLastUsed)),
    timePasswordChanged > timeCreated && t("detailChanged", formatDate(timePasswordChanged)),
    timeCreated > 0 && t("detailCreated", formatDate(timeCreated)),
  ];
  return <p class="muted small">{facts.filter(Boolean).join(" · ")}</p>;
}

export function LoginDetail({ login, onEdit, onDeleted, mainAction }: LoginDetailProps) {
  const { id, title, origin, username, password, totp, notes, folder, customFields = [] } = login;
  const remove = async () => (await deleteLogins([id])) && onDeleted();

  return (
    <article class="detail stack">
      <div class="detail-heading">
        <LoginIcon login={login} large />
        <div class="grow">
          <h2>{title ? <bdi>{title}</bdi> : <Origin origin={origin} short />}</h2>
          {folder && (
            <p class="row muted small">
              <Folder role="img" aria-label={t("loginFolder")} />
              <bdi class="truncate">{folder}</bdi>
            </p>
          )}
        </div>
        <div class="row">
          {mainAction}
          <Button small icon={Pencil} onClick={onEdit} data-edit>
            {t("uiEdit")}
          </Button>
          <Button small icon={Trash2} onClick={remove}>
            {t("uiDelete")}
          </Button>
        </div>
      </div>

      <dl class="detail-group">
        {username && <TextRow label={t("uiUsername")} name={t("loginUsernameName")} value={username} />}
        <SecretRow
          label={t("uiPassword")}
          name={t("loginPasswordName")}
          value={password}
          onCopy={() => copyPassword(id)}
        />
        {totp && (
          <DetailRow label={t("detailCode")}>
            <TotpCode totp={totp} />
          </DetailRow>
        )}
      </dl>

      <dl class="detail-group">
        <SiteRows login={login} />
        <ConfirmedSites id={id} />
      </dl>

      {(notes || customFields.length > 0) && (
        <dl class="detail-group">
          {customFields.map(({ name, value, hidden }) => {
            const Row = hidden ? SecretRow : TextRow;
            return <Row label={name || t("detailUnnamedField")} value={value} />;
          })}
          {notes && (
            <DetailRow label={t("loginNotes")}>
              <p class="detail-text" dir="auto">
                {notes}
              </p>
            </DetailRow>
          )}
        </dl>
      )}

      <PasswordHistory login={login} />
      <Usage login={login} />
    </article>
  );
}
