import { ImageUp, ScanQrCode } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { totpLabel } from "../../../src/totp/address.ts";
import { parseTotp } from "../../../src/totp/index.ts";
import { t } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/use-action.ts";
import { useIsToolbarPopup } from "../attachments/use-toolbar-popup.ts";
import { pictureOfTab, windowWithPage } from "./visible-tab.ts";

function nameOf(code: string): string {
  const { issuer, account } = totpLabel(code);
  return [issuer, account].filter(Boolean).join(" · ") || t("scanUnnamed");
}

/** Takes an image pasted anywhere on the page. Pasted text goes where it always does. */
function usePastedImage(onImage: (image: File) => void): void {
  useEffect(() => {
    const onPaste = ({ clipboardData }: ClipboardEvent) => {
      const [file] = clipboardData?.files ?? [];
      if (file?.type.startsWith("image/") && !clipboardData?.getData("text/plain")) onImage(file);
    };
    addEventListener("paste", onPaste);
    return () => removeEventListener("paste", onPaste);
  }, [onImage]);
}

/** Buttons that read a one-time code's secret from the QR code on the visible tab, or in an image. */
export function ScanCode({ onCode }: { onCode: (totp: string) => void }) {
  const [windowId, setWindowId] = useState<number>();
  const [choices, setChoices] = useState<string[]>([]);
  const [taken, setTaken] = useState("");
  const picker = useRef<HTMLInputElement>(null);
  const isPopup = useIsToolbarPopup();
  useEffect(() => void windowWithPage().then(setWindowId), []);

  const scan = useAction(async (findCodes: () => Promise<string[]>) => {
    setTaken("");
    setChoices([]);
    const codes = await findCodes();
    const [code = ""] = codes;
    if (codes.length > 1) return setChoices(codes);
    parseTotp(code);
    onCode(code);
    setTaken(nameOf(code));
  });
  const read = (picture: () => Blob | Promise<Blob>) =>
    scan.run(async () => (await import("./read-image.ts")).readCodes(await picture()));
  usePastedImage((image) => read(() => image));

  function readChosen(input: HTMLInputElement): void {
    const file = input.files?.[0];
    // Emptied, so that the same file can be chosen again.
    input.value = "";
    if (file) read(() => file);
  }

  return (
    <div class="stack tight">
      <div class="row wrap">
        {windowId !== undefined && (
          <Button small icon={ScanQrCode} busy={scan.busy} onClick={() => read(() => pictureOfTab(windowId))}>
            {t("scanPage")}
          </Button>
        )}
        {isPopup ? (
          <span class="muted small">{t("editorPasteQr")}</span>
        ) : (
          <Button small icon={ImageUp} busy={scan.busy} onClick={() => picker.current?.click()}>
            {t("scanImage")}
          </Button>
        )}
        <input
          hidden
          ref={picker}
          type="file"
          accept="image/*"
          aria-label={t("scanImage")}
          onChange={(event) => readChosen(event.currentTarget)}
        />
      </div>
      {taken && (
        <p class="muted small" role="status">
          {t("scanTaken", taken)}
        </p>
      )}
      <ErrorBanner error={scan.error} />
      {choices.length > 0 && (
        <Dialog
          title={t("scanWhich")}
          onClose={() => setChoices([])}
          actions={<Button onClick={() => setChoices([])}>{t("uiCancel")}</Button>}
        >
          <div class="stack tight">
            {choices.map((code) => (
              <Button key={code} onClick={() => scan.run(() => Promise.resolve([code]))}>
                <bdi class="truncate">{nameOf(code)}</bdi>
              </Button>
            ))}
          </div>
        </Dialog>
      )}
    </div>
  );
}
