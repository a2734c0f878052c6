import type { CheckoutRole } from "../../../src/forms/checkout/roles.ts";
import { isLoopback, parseOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { CheckoutScope } from "../../messages/checkout.ts";
import {
  framesAround,
  framesOf,
  type DocumentAddress,
  type Frame,
  type PageDocument,
} from "../tabs/documents.ts";
import { surveyCheckout, type Surveyed } from "../tabs/survey.ts";

/** One document's share of a fill. */
export interface Share {
  document: PageDocument;
  scope: CheckoutScope;
  roles: CheckoutRole[];
}

/** A shop keeps these in its own page when its payment provider's frames hold the number and the code. */
const SHOP_ROLES: CheckoutRole[] = [
  "holder",
  "holderGiven",
  "holderFamily",
  "expiry",
  "expiryMonth",
  "expiryYear",
  "brand",
];
const MAX_NEIGHBOURS = 12;

function isSecure(origin?: string | null): boolean {
  const url = parseOrigin(origin ?? "");
  return url?.scheme === "https" || (url?.scheme === "http" && isLoopback(url));
}

/** The frames of `origin` that a person can see in a document, the nearest to `index` first. */
async function visibleFramesIn(
  parent: Surveyed,
  frames: Frame[],
  origin: string,
  scope: CheckoutScope,
  index = 0,
): Promise<Surveyed[]> {
  const candidates = frames.filter(
    ({ parentFrameId, url }) =>
      parentFrameId === parent.document.frameId && (toOrigin(url) ?? origin) === origin,
  );
  const surveyed = await Promise.all(
    candidates.slice(0, MAX_NEIGHBOURS).map((frame) => surveyCheckout(frame, scope)),
  );
  const frameIndexOf = ({ checkout }: Surveyed) => checkout?.frameIndex ?? -1;
  return surveyed
    .filter((frame) => !!frame)
    .filter(
      (frame) =>
        frame.document.origin === origin && parent.checkout?.visibleFrames.includes(frameIndexOf(frame)),
    )
    .sort((a, b) => Math.abs(frameIndexOf(a) - index) - Math.abs(frameIndexOf(b) - index));
}

/** The other documents that hold the rest of a card: frames of the same origin in or beside this one, and the shop. */
async function neighboursOf(
  anchor: Surveyed,
  origin: string,
  parent: Surveyed | undefined,
  scope: CheckoutScope,
): Promise<Share[]> {
  const frames = (await framesOf(anchor.document.tabId)).filter(
    ({ frameId }) => frameId !== anchor.document.frameId,
  );
  const [inside, beside] = await Promise.all([
    visibleFramesIn(anchor, frames, origin, scope),
    parent ? visibleFramesIn(parent, frames, origin, scope, anchor.checkout?.frameIndex) : [],
  ]);
  const shareOf = ({ document, checkout }: Surveyed): Share => ({
    document,
    scope,
    roles: checkout?.roles ?? [],
  });
  const shares = [...inside, ...beside].map(shareOf);
  if (!parent) return shares;
  const outer = shareOf(parent);
  if (parent.document.origin === origin) return [...shares, outer];
  const isShop = parent.document.frameId === 0;
  return isShop
    ? [...shares, { ...outer, roles: outer.roles.filter((role) => SHOP_ROLES.includes(role)) }]
    : shares;
}

/**
 * Where a card or an identity would go, starting from one document. A card has no site to match, so this is all that
 * keeps it from an insecure page or an unrelated frame.
 */
export async function reachFrom(address: DocumentAddress, scope: CheckoutScope): Promise<Share[]> {
  const surveyAround = async () =>
    Promise.all((await framesAround(address)).map((frame) => surveyCheckout(frame, { kind: scope.kind })));
  const [anchor, around] = await Promise.all([surveyCheckout(address, scope), surveyAround()]);
  // By origin, not address: a blank window or a blob has the origin of the page that made it.
  if (![anchor, ...around].every((surveyed) => isSecure(surveyed?.document.origin))) return [];
  const origin = anchor?.document.origin;
  if (!anchor?.checkout || !origin) return [];
  const shares: Share[] = [{ document: anchor.document, scope, roles: anchor.checkout.roles }];
  const hasField = scope.field !== undefined;
  if (hasField && anchor.checkout.roles.length === 0) return [];
  if (scope.kind === "card" || !hasField) {
    for (const neighbour of await neighboursOf(anchor, origin, around[0], { kind: scope.kind })) {
      const taken = shares.flatMap(({ roles }) => roles);
      shares.push({ ...neighbour, roles: neighbour.roles.filter((role) => !taken.includes(role)) });
    }
  }
  return shares.filter(({ roles }) => roles.length > 0);
}

export const rolesIn = (shares: Share[]): CheckoutRole[] => shares.flatMap(({ roles }) => roles);
