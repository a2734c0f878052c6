import { Paperclip } from "lucide-preact";
import { useRef } from "preact/hooks";
import { checkAttachmentSize, newAttachment } from "../../../src/record/fields/attachment.ts";
import type { Attachment } from "../../../src/record/fields/common.ts";
import { t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/use-action.ts";
import { AttachmentRows } from "./attachment-rows.tsx";
import { stageAttachment } from "./content.ts";
import { useIsToolbarPopup } from "./use-toolbar-popup.ts";

interface AttachmentsFieldProps {
  attachments: Attachment[];
  onValue: (attachments: Attachment[]) => void;
  /** Saving must wait while files are on their way to the vault. */
  onBusy: (isBusy: boolean) => void;
}

/** A chosen file goes to the vault at once, so that a draft need only name it. */
export function AttachmentsField({ attachments, onValue, onBusy }: AttachmentsFieldProps) {
  const picker = useRef<HTMLInputElement>(null);
  const latest = useRef(attachments);
  latest.current = attachments;
  const isPopup = useIsToolbarPopup();

  const attach = useAction(async (files: File[]) => {
    for (const { size } of files) checkAttachmentSize(size);
    onBusy(true);
    try {
      for (const file of files) {
        const staged = await stageAttachment(
          newAttachment(file.name, new Uint8Array(await file.arrayBuffer())),
        );
        latest.current = [...latest.current, staged];
        onValue(latest.current);
      }
    } finally {
      onBusy(false);
    }
  });

  function takeChosen({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    attach.run([...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  }

  return (
    <div class="stack tight">
      {attachments.length > 0 && (
        <AttachmentRows
          attachments={attachments}
          onRemove={(index) => onValue(attachments.toSpliced(index, 1))}
        />
      )}
      <ErrorBanner error={attach.error} />
      <div class="row wrap">
        {!isPopup && (
          <Button small icon={Paperclip} busy={attach.busy} onClick={() => picker.current?.click()}>
            {t("editorAttach")}
          </Button>
        )}
        <span class="muted small">{t(isPopup ? "editorAttachInVault" : "editorAttachHint")}</span>
      </div>
      <input ref={picker} type="file" multiple hidden data-attachments onChange={takeChosen} />
    </div>
  );
}
