import browser from "webextension-polyfill";
import { UnfinishedEdits } from "../../../features/editor/unfinished-edits.tsx";
import { useLoaded } from "../../../features/requests/use-request.ts";

export const draftOwner = async (): Promise<string> => `tab-${(await browser.tabs.getCurrent())?.id}`;

export function DraftNotices(props: { openId?: string; onResume: (id: string) => void }) {
  const { value: owner } = useLoaded(draftOwner, []);
  return owner && <UnfinishedEdits owner={owner} {...props} />;
}
