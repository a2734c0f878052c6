import browser from "webextension-polyfill";
import { send } from "../../messages/client.ts";
import type { Arguments } from "../../messages/index.ts";
import { isPrivateWindow } from "../../platform/private-window.ts";
import { t, tCount } from "../../platform/text.ts";
import { ask } from "../../ui/ask.tsx";
import { Confirm } from "../../ui/confirm.tsx";
import { toast, toastError } from "../../ui/toast.tsx";
import { copySecret } from "../clipboard/clipboard.ts";
import { withPassword } from "./reprompt.tsx";

/** A stored address can have any scheme, and only these two are safe to open. A wildcard leads nowhere. */
export const canOpen = (address: string): boolean => /^https?:\/\/[^*/]+(\/|$)/.test(address);

export async function openSite(address: string): Promise<void> {
  if (canOpen(address)) await browser.tabs.create({ url: address });
}

/** Copies a record's main secret, which counts as a use of it. */
export async function copyField(id: string, field: "password" | "number" | "notes"): Promise<void> {
  try {
    const secret: unknown = Reflect.get(await withPassword(() => send("records.get", { id })), field);
    if (typeof secret !== "string" || secret === "") return toast(t("itemNothingToCopy"));
    if ((await copySecret(secret)) && !(await isPrivateWindow())) await send("records.touch", { id });
  } catch (error) {
    toastError(error);
  }
}

const confirmDeletingPasskeys = (count: number) =>
  ask<boolean>((answer) => (
    <Confirm
      title={tCount("itemDeletePasskey", count)}
      label={t("uiDelete")}
      dangerous
      onConfirm={async () => answer(true)}
      onClose={() => answer(false)}
    >
      <p>{t("itemPasskeyWarning")}</p>
    </Confirm>
  ));

/** Says so when a record did not come back as it was, but was merged into one saved since. */
export async function restoreFromTrash(ids: string[]): Promise<void> {
  const { mergedInto } = await withPassword(() => send("trash.restore", { ids }));
  if (mergedInto.length === 0) return toast(t("loginRestored"));
  const advice = mergedInto.some(({ hasConflict }) => hasConflict) ? ` ${t("trashMergedPasswords")}` : "";
  toast(tCount("trashMerged", mergedInto.length) + advice, { isLong: true });
}

export const markRecords = (marks: Arguments<"records.mark">): Promise<void> =>
  withPassword(() => send("records.mark", marks));

/** Moves records to the trash and offers to undo it. Resolves to whether they went. */
export async function deleteRecords(ids: string[]): Promise<boolean> {
  try {
    const passkeys = await send("records.countPasskeys", { ids });
    if (passkeys > 0 && !(await confirmDeletingPasskeys(passkeys))) return false;
    await withPassword(() => send("trash.add", { ids }));
  } catch (error) {
    toastError(error);
    return false;
  }
  toast(tCount("loginDeleted", ids.length), { undo: () => restoreFromTrash(ids) });
  return true;
}

export async function setArchived(ids: string[], archived: boolean): Promise<void> {
  await markRecords({ ids, archived });
  const undo = () => markRecords({ ids, archived: !archived });
  toast(t(archived ? "itemArchived" : "itemUnarchived"), { undo });
}
