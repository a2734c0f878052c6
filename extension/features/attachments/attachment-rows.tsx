import { Download, FileText, X } from "lucide-preact";
import type { Attachment } from "../../../src/record/fields/common.ts";
import { t } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { formatSize } from "../../ui/format.ts";
import { toastError } from "../../ui/toast.tsx";
import { useAction } from "../../ui/use-action.ts";
import { readAttachment } from "./content.ts";
import "./attachments.css";

/** Without a type of its own, so that no browser would show it as a page of the extension. */
async function save(attachment: Attachment): Promise<void> {
  const content = new Blob([await readAttachment(attachment)], { type: "application/octet-stream" });
  download(attachment.name || t("itemUnnamedFile"), content);
}

function Row({ attachment, onRemove }: { attachment: Attachment; onRemove?: () => void }) {
  const saving = useAction(() => save(attachment).catch(toastError));
  // A mark that reverses the text could make an .exe look like a .pdf.
  const name = attachment.name.replace(/\p{Bidi_Control}/gu, "") || t("itemUnnamedFile");
  return (
    <li class="row">
      <FileText />
      <bdi class="truncate grow">{name}</bdi>
      <span class="muted small">{formatSize(attachment.size)}</span>
      {onRemove ? (
        <IconButton small icon={X} label={t("itemRemoveNamed", name)} onClick={onRemove} />
      ) : (
        <IconButton
          small
          icon={Download}
          label={t("itemDownloadNamed", name)}
          busy={saving.busy}
          onClick={saving.run}
        />
      )}
    </li>
  );
}

interface AttachmentRowsProps {
  attachments: Attachment[];
  /** With it, each row's button removes the file instead of saving it. */
  onRemove?: (index: number) => void;
}

export const AttachmentRows = ({ attachments, onRemove }: AttachmentRowsProps) => (
  <ul class="attachments">
    {attachments.map((attachment, index) => (
      <Row key={index} attachment={attachment} onRemove={onRemove && (() => onRemove(index))} />
    ))}
  </ul>
);
