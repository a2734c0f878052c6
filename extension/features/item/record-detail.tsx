import { Archive, ArchiveRestore, Folder, Pencil, Star, Trash2 } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { changeTimeOf, descriptionOf, isLogin, isOfKind } from "../../../src/record/record.ts";
import type { Summary } from "../../../src/record/summary.ts";
import { hasExpired } from "../../../src/record/fields/common.ts";
import { send } from "../../messages/client.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { t, tCount } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button, IconButton } from "../../ui/button.tsx";
import { formatAgo, formatDate } from "../../ui/format.ts";
import { toastError } from "../../ui/toast.tsx";
import { useAction } from "../../ui/use-action.ts";
import { AttachmentRows } from "../attachments/attachment-rows.tsx";
import { RecordIcon, RecordName } from "../list/record-label.tsx";
import { deleteRecords, setArchived } from "./actions.tsx";
import { BackupFlag } from "./backup-flag.tsx";
import { CustomFieldGroups } from "./custom-field-groups.tsx";
import { DetailRow, NotesRow } from "./detail-row.tsx";
import { ConflictBanner, History } from "./history.tsx";
import { kindName } from "./kind-looks.ts";
import { OwnRows, Warnings } from "./own-rows.tsx";
import { Related } from "./related.tsx";
import { SiteRows } from "./site-rows.tsx";
import "../../ui/disclosure.css";
import "./detail.css";

export interface RecordDetailProps {
  record: StoredRecord;
  summary: Summary;
  onEdit: () => void;
  onDeleted: () => void;
  /** Shows another record. */
  onOpen: (id: string) => void;
  /** A button ahead of Edit. */
  mainAction?: ComponentChildren;
}

function Usage({ record }: { record: StoredRecord }) {
  const { timesUsed, timeLastUsed, timeCreated } = record;
  const timeChanged = changeTimeOf(record);
  const changed = isLogin(record) ? "detailChanged" : "detailEdited";
  const facts = [
    timesUsed > 0 && tCount("detailUses", timesUsed),
    timeLastUsed > 0 && t("detailLastUsed", formatAgo(timeLastUsed)),
    timeChanged > timeCreated && t(changed, formatDate(timeChanged)),
    timeCreated > 0 && t("detailCreated", formatDate(timeCreated)),
  ];
  return <p class="muted small">{facts.filter(Boolean).join(" · ")}</p>;
}

/** A record's icon, name, kind, folder and tags, which even a guarded one shows. */
export function DetailHeading({ summary, children }: { summary: Summary; children?: ComponentChildren }) {
  const { kind, title, detail, folder, tags = [] } = summary;
  return (
    <div class="detail-heading">
      <RecordIcon summary={summary} large />
      <div class="grow">
        <h2>
          <RecordName summary={summary} />
        </h2>
        <div class="detail-filing muted small">
          <span>{(kind === "card" && title && detail) || kindName(kind)}</span>
          {folder && (
            <span class="row">
              <Folder role="img" aria-label={t("loginFolder")} />
              <bdi class="truncate">{folder}</bdi>
            </span>
          )}
          {tags.map((tag) => (
            <bdi class="tag truncate">{tag}</bdi>
          ))}
        </div>
      </div>
      {children}
    </div>
  );
}

function Actions({ record, onEdit, onDeleted, mainAction }: RecordDetailProps) {
  const { id, favourite = false, archived = false } = record;
  const remove = useAction(async () => (await deleteRecords([id])) && onDeleted());
  return (
    <div class="row detail-buttons">
      {mainAction}
      <Button small icon={Pencil} onClick={onEdit} data-edit>
        {t("uiEdit")}
      </Button>
      <IconButton
        small
        icon={Star}
        class="favourite"
        label={t("itemFavourite")}
        aria-pressed={favourite}
        onClick={() => send("records.mark", { ids: [id], favourite: !favourite }).catch(toastError)}
      />
      <IconButton
        small
        icon={archived ? ArchiveRestore : Archive}
        label={t(archived ? "itemUnarchive" : "itemArchive")}
        onClick={() => setArchived([id], !archived).catch(toastError)}
      />
      <IconButton small icon={Trash2} label={t("uiDelete")} onClick={remove.run} />
    </div>
  );
}

export function RecordDetail(props: RecordDetailProps) {
  const { record, summary, onOpen } = props;
  const { notes, expires, archived, customFields = [], attachments = [] } = record;
  const { isText } = descriptionOf(record);
  const isExpired = hasExpired(record, Date.now());
  return (
    <article class="detail stack">
      <DetailHeading summary={summary}>
        <Actions {...props} />
      </DetailHeading>
      {archived && <Banner>{t("detailArchived")}</Banner>}
      {isExpired && <Banner tone="warning">{t("detailExpired", formatDate(expires ?? 0))}</Banner>}
      {summary.hasConflict && <ConflictBanner />}
      <Warnings record={record} />

      <dl class="detail-group">
        <OwnRows record={record} />
        {isText && notes && <NotesRow notes={notes} />}
      </dl>
      <dl class="detail-group">
        <SiteRows record={record} origin={summary.origin} />
      </dl>
      <Related summary={summary} onOpen={onOpen} />
      <CustomFieldGroups fields={customFields} />
      <dl class="detail-group">
        {!isText && notes && <NotesRow notes={notes} />}
        {expires !== undefined && !isExpired && (
          <DetailRow label={t("itemExpires")}>{formatDate(expires)}</DetailRow>
        )}
      </dl>
      {attachments.length > 0 && (
        <section class="detail-section">
          <h3>{t("itemAttachments")}</h3>
          <AttachmentRows attachments={attachments} />
        </section>
      )}

      {isOfKind("passkey")(record) && <BackupFlag passkey={record} />}
      <History key={record.id} record={record} />
      <Usage record={record} />
    </article>
  );
}
