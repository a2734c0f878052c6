import browser, { type Tabs } from "webextension-polyfill";
import { parseOrigin, proxyOrigin, toOrigin } from "../../../src/url/origin.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { realmSpellings } from "./realm.ts";
import type { Request, Target } from "./sign-in.ts";

/** A challenge as the browser reports it. The last two fields are Firefox's. */
export type Challenge = chrome.webRequest.OnAuthRequiredDetails & { originUrl?: string; incognito?: boolean };

const HIDDEN_ORIGIN = "null";

const initiatorOf = ({ initiator, originUrl }: Challenge) => initiator ?? originUrl ?? "";

/** Sync's requests carry their own password. A tab that Keystile opened is the user's, not Keystile's. */
export const isOwnRequest = (challenge: Challenge): boolean =>
  challenge.type !== "main_frame" && `${initiatorOf(challenge)}/`.startsWith(`${location.origin}/`);

function challengerOf({ isProxy, challenger, url }: Challenge): string | null {
  // Firefox gives -1 for a default port.
  if (isProxy) return proxyOrigin(challenger.host, challenger.port < 0 ? 80 : challenger.port);
  // A socket shares its credentials with the pages of its host and port.
  return toOrigin(url.replace(/^ws/, "http"));
}

/** A site's service worker fetches for all its tabs, and belongs to none. */
async function tabsBehind({ tabId }: Challenge, origin: string): Promise<Tabs.Tab[]> {
  if (tabId >= 0)
    return browser.tabs.get(tabId).then(
      (tab) => [tab],
      () => [],
    );
  const tabs = await browser.tabs.query({});
  return tabs.filter(({ url, pendingUrl }) =>
    [url, pendingUrl].some((one) => one && toOrigin(one) === origin),
  );
}

async function isFramedOnlyBy(origin: string, { tabId, type, frameId, parentFrameId }: Challenge) {
  let next = type === "sub_frame" ? parentFrameId : frameId;
  do {
    const frame = await browser.webNavigation.getFrame({ tabId, frameId: Math.max(0, next) });
    // An `about:` frame has its parent's origin.
    if (!frame || !(frame.url.startsWith("about:") || toOrigin(frame.url) === origin)) return false;
    next = frame.parentFrameId;
  } while (next >= 0);
  return true;
}

/** A page being loaded in a tab, directly or through the site's service worker. */
const isTopLevel = ({ type, tabId, url }: Challenge, tabs: Tabs.Tab[]) =>
  type === "main_frame" || (tabId < 0 && tabs.some(({ pendingUrl }) => pendingUrl === url));

/** Whether the user is visiting the challenger, as opposed to a page that embeds or calls it. */
async function isVisited(origin: string, challenge: Challenge, tabs: Tabs.Tab[]): Promise<boolean> {
  if (challenge.documentLifecycle === "prerender") return false;
  if (isTopLevel(challenge, tabs)) return true;
  if (toOrigin(initiatorOf(challenge)) !== origin) return false;
  return challenge.tabId < 0 ? tabs.length > 0 : isFramedOnlyBy(origin, challenge);
}

/** The other origin behind a form's submission. Following a link is the user's own doing, wherever the link is. */
function otherStarterOf(origin: string, challenge: Challenge, tabs: Tabs.Tab[]): string | undefined {
  if (challenge.method === "GET") return undefined;
  if (challenge.tabId < 0 && !capabilities.tracesRelayedRequests) return HIDDEN_ORIGIN;
  if (!isTopLevel(challenge, tabs)) return undefined;
  // Chromium keeps the address that the form was sent to, which shows a detour through another site.
  const sentTo = tabs.find(({ id }) => id === challenge.tabId)?.pendingUrl;
  const involved = [initiatorOf(challenge), sentTo ?? origin];
  const other = involved.find((address) => toOrigin(address) !== origin);
  return other === undefined ? undefined : (parseOrigin(other)?.origin ?? HIDDEN_ORIGIN);
}

/** `null` for what is left to the browser: schemes such as NTLM, and what another site embeds or calls. */
export async function targetOf(challenge: Challenge): Promise<Target | null> {
  const { scheme, realm = "", isProxy } = challenge;
  const origin = challengerOf(challenge);
  if (origin === null || !["basic", "digest"].includes(scheme.toLowerCase())) return null;
  const tabs = await tabsBehind(challenge, origin);
  if (!isProxy && !(await isVisited(origin, challenge, tabs))) return null;

  const spellings = realmSpellings(realm);
  return {
    origin,
    realm: spellings[0],
    spellings,
    url: isProxy ? undefined : challenge.url,
    isProxy,
    isPrivate: challenge.incognito ?? tabs.some(({ incognito }) => incognito),
    // A proxy's login only lets a request pass, which any page can have it do.
    startedBy: isProxy ? undefined : otherStarterOf(origin, challenge, tabs),
  };
}

export function requestOf(
  { requestId, tabId, documentId, type, method, url }: Challenge,
  tried: string[],
): Request {
  const isNavigation = type === "main_frame";
  const repeatUrl = isNavigation && method === "GET" ? url : undefined;
  return { id: requestId, tabId, documentId, isNavigation, repeatUrl, tried };
}
