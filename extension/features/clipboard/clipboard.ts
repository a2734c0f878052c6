import { send } from "../../messages/client.ts";
import { t } from "../../platform/text.ts";
import { formatDuration } from "../../ui/format.ts";
import { toast, toastError } from "../../ui/toast.tsx";

async function copy(text: string, isSecret: boolean): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    toast(t("uiCopyFailed"), { isError: true });
    return false;
  }
  await send("clipboard.copied", { isSecret }).then(
    ({ clearsInSeconds }) =>
      toast(clearsInSeconds ? t("uiCopiedFor", formatDuration(clearsInSeconds)) : t("uiCopied")),
    toastError,
  );
  return true;
}

/** Copies, says so, and has the clipboard cleared later. Resolves to whether it was copied, and never rejects. */
export const copySecret = (text: string): Promise<boolean> => copy(text, true);

/** As `copySecret`, for text that may stay on the clipboard. */
export const copyText = (text: string): Promise<boolean> => copy(text, false);
