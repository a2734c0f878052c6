import { useLayoutEffect } from "preact/hooks";
import browser from "webextension-polyfill";
import { send } from "../client.ts";
import type { TabContext, TabLogin } from "../messages/tab.ts";
import { loadDraft, type Draft } from "../screens/editor/draft.ts";
import { fetchOriginParts } from "../ui/use-origin-parts.ts";
import { useLoaded, type Loaded } from "../ui/use-request.ts";

export const DRAFT_NAME = "popup";

/** The tab that the popup was opened over. */
export interface ActiveTab extends TabContext {
  id: number;
  origin: string;
  /** The logins that belong under "this site". The rest of `logins` are only near it. */
  own: TabLogin[];
}

export interface UnlockedState {
  /** `null` over a page where Keystile cannot run. */
  tab: ActiveTab | null;
  /** Why this site's logins could not be looked up. */
  tabError?: unknown;
  draft: Draft | null;
}

export const isHeldBack = ({ refusal }: TabLogin): boolean => refusal === "other-action";

const belongsHere = (entry: TabLogin) =>
  entry.match || isHeldBack(entry) || entry.refusal === "http-auth-login";

/** Rows past these are out of sight at first. */
const FIRST_ROWS = 12;

let activeTabId: Promise<number | undefined> | undefined;

async function loadTab(): Promise<ActiveTab | null> {
  activeTabId ??= browser.tabs.query({ active: true, currentWindow: true }).then(([tab]) => tab?.id);
  const id = await activeTabId;
  if (id === undefined) return null;
  const { origin, ...context } = await send("tab.context", { tabId: id });
  if (origin === null) return null;
  const own = context.logins.filter(belongsHere);
  await Promise.all(
    [origin, ...own.slice(0, FIRST_ROWS).map(({ login }) => login.origin)].map(fetchOriginParts),
  );
  return { ...context, id, origin, own };
}

/** Everything that the first paint needs, asked for at once. None of it reads more than this site's logins. */
async function loadState(): Promise<UnlockedState | "absent" | "locked"> {
  const tab = loadTab().then(
    (found) => ({ tab: found }),
    (tabError: unknown) => ({ tab: null, tabError }),
  );
  const draft = loadDraft(DRAFT_NAME).catch(() => null);
  const { state } = await send("vault.status");
  return state === "unlocked" ? { ...(await tab), draft: await draft } : state;
}

export function usePopupState(): Loaded<UnlockedState | "absent" | "locked"> {
  const loaded = useLoaded(loadState, [], ["vault", "logins", "tab"]);
  useLayoutEffect(() => {
    const follow = (id: number, { status }: { status?: string }) => {
      if (status === "complete") void activeTabId?.then((active) => active === id && loaded.reload());
    };
    browser.tabs.onUpdated.addListener(follow);
    return () => browser.tabs.onUpdated.removeListener(follow);
  }, []);
  return loaded;
}
