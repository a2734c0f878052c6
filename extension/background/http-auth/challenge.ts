import browser from "webextension-polyfill";
import { parseOrigin, proxyOrigin, toOrigin } from "../../../src/url/origin.ts";
import { realmSpellings } from "./realm.ts";

/** What one login opens: a site's or a proxy's origin, and a realm. */
export interface Space {
  origin: string;
  realm: string;
  /** The realm as each browser would store it. */
  spellings: string[];
  isProxy: boolean;
}

/** The request that was challenged. */
export interface Asker {
  requestId: string;
  tabId: number;
  documentId?: string;
  isNavigation: boolean;
  method: string;
  url: string;
}

export interface Credentials {
  username: string;
  password: string;
}

/** With neither field, the browser shows its own prompt. */
export type Response = { authCredentials?: Credentials; cancel?: true };

export interface Challenge {
  space: Space;
  asker: Asker;
  respond: (response: Response) => void;
}

export type Details = chrome.webRequest.OnAuthRequiredDetails & { originUrl?: string };

export const keyOf = ({ origin, realm }: Space): string => `${origin} ${realm}`;

/** A socket shares its credentials with the pages of its host and port. */
function siteOriginOf(url: string): string | null {
  const origin = toOrigin(url);
  return origin && parseOrigin(origin)?.scheme.startsWith("ws") ? `http${origin.slice("ws".length)}` : origin;
}

/** `null` for a scheme such as NTLM, which the browser and the system answer between them. */
export function spaceOf({ scheme, realm = "", isProxy, challenger, url }: Details): Space | null {
  if (!["basic", "digest"].includes(scheme.toLowerCase())) return null;
  // Firefox gives -1 for a default port.
  const origin = isProxy
    ? proxyOrigin(challenger.host, challenger.port < 0 ? 80 : challenger.port)
    : siteOriginOf(url);
  const spellings = realmSpellings(realm);
  return origin === null ? null : { origin, realm: spellings[0], spellings, isProxy };
}

export const askerOf = ({ requestId, tabId, documentId, type, method, url }: Details): Asker => ({
  ...{ requestId, tabId, documentId, method, url },
  isNavigation: type === "main_frame",
});

const initiatorOf = (details: Details) => details.initiator ?? details.originUrl ?? "";

/** Sync's requests carry their own password. A tab that Keystile opened is the user's, not Keystile's. */
export const isOwnRequest = (details: Details): boolean =>
  details.type !== "main_frame" && `${initiatorOf(details)}/`.startsWith(`${location.origin}/`);

async function isFramedOnlyBy(origin: string, { tabId, type, frameId, parentFrameId }: Details) {
  let next = type === "sub_frame" ? parentFrameId : frameId;
  do {
    const frame = await browser.webNavigation.getFrame({ tabId, frameId: Math.max(0, next) });
    // An `about:` frame has its parent's origin.
    if (!frame || !(frame.url.startsWith("about:") || toOrigin(frame.url) === origin)) return false;
    next = frame.parentFrameId;
  } while (next >= 0);
  return true;
}

async function isOpenInATab(origin: string): Promise<boolean> {
  const tabs = await browser.tabs.query({});
  return tabs.some(({ url, pendingUrl }) => [url, pendingUrl].some((one) => one && toOrigin(one) === origin));
}

/** Whether the user is visiting the challenger, as opposed to a page that embeds or calls it. */
export async function isFirstParty({ origin, isProxy }: Space, details: Details): Promise<boolean> {
  if (isProxy) return true;
  if (details.documentLifecycle === "prerender") return false;
  if (details.type === "main_frame") return true;
  if (toOrigin(initiatorOf(details)) !== origin) return false;
  // A site's service worker fetches for its pages, but belongs to no tab.
  return details.tabId < 0 ? isOpenInATab(origin) : isFramedOnlyBy(origin, details);
}
