import { useLayoutEffect } from "preact/hooks";
import browser from "webextension-polyfill";
import { send } from "../../messages/client.ts";
import type { TabContext, TabLogin } from "../../messages/tab.ts";
import { rememberOriginParts } from "../../features/origin/use-origin-parts.ts";
import { useLoaded, type Loaded } from "../../features/requests/use-request.ts";

/** The tab that the popup was opened over. */
export interface ActiveTab extends Omit<TabContext, "origins"> {
  id: number;
  origin: string;
  /** The logins that belong under "this site". The rest of `logins` are only near it. */
  own: TabLogin[];
}

export const isHeldBack = ({ refusal }: TabLogin): boolean => refusal === "other-action";

const belongsHere = (entry: TabLogin) =>
  entry.match || isHeldBack(entry) || entry.refusal === "http-auth-login";

/** Set when the browser would not open the real popup, and this page stands in for it in a window of its own. */
export const namedTabId = Number(new URLSearchParams(location.search).get("tab")) || undefined;

export const activeTabId = namedTabId
  ? Promise.resolve(namedTabId)
  : browser.tabs.query({ active: true, currentWindow: true }).then(([tab]) => tab?.id);

async function loadTab(): Promise<ActiveTab | null> {
  const id = await activeTabId;
  if (id === undefined) return null;
  const { origin, origins, ...context } = await send("tab.context", { tabId: id });
  if (origin === null) return null;
  const own = context.logins.filter(belongsHere);
  rememberOriginParts(origins);
  return { ...context, id, origin, own };
}

/** Asked for before anything is drawn, and used once. It comes to nothing when the vault is locked. */
let headStart: Promise<ActiveTab | null | undefined> | undefined = loadTab().catch(() => undefined);

/** The value is `null` over a page where Keystile cannot run. Only this site's part of the vault is read. */
export function useActiveTab(): Loaded<ActiveTab | null> {
  async function load(): Promise<ActiveTab | null> {
    const early = headStart;
    headStart = undefined;
    const tab = await early;
    return tab === undefined ? loadTab() : tab;
  }
  const loaded = useLoaded(load, [], ["records", "tab"]);

  useLayoutEffect(() => {
    const follow = (id: number, { status }: { status?: string }) => {
      if (status === "complete") void activeTabId.then((active) => active === id && loaded.reload());
    };
    browser.tabs.onUpdated.addListener(follow);
    return () => browser.tabs.onUpdated.removeListener(follow);
  }, []);
  return loaded;
}
