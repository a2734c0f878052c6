import browser from "webextension-polyfill";
import { send } from "../../messages/client.ts";
import { t, tCount } from "../../platform/text.ts";
import { copySecret } from "../clipboard/clipboard.ts";
import { toast, toastError } from "../../ui/toast.tsx";

/** A stored origin can have any scheme, and only these two are safe to open. */
export const canOpen = (origin: string): boolean =>
  origin.startsWith("https://") || origin.startsWith("http://");

export async function openSite(origin: string): Promise<void> {
  if (canOpen(origin)) await browser.tabs.create({ url: origin });
}

/** Counts as a use of the login. */
export async function copyPassword(id: string): Promise<void> {
  try {
    const { password } = await send("logins.get", { id });
    if (await copySecret(password)) await send("logins.touch", { id });
  } catch (error) {
    toastError(error);
  }
}

/** Moves logins to the trash and offers to undo it. Resolves to whether they went. */
export async function deleteLogins(ids: string[]): Promise<boolean> {
  try {
    await send("logins.removeMany", { ids });
  } catch (error) {
    toastError(error);
    return false;
  }
  const undo = () => send("trash.restore", { ids }).then(() => toast(t("loginRestored")));
  toast(tCount("loginDeleted", ids.length), { undo });
  return true;
}
