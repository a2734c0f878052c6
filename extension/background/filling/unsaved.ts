import { siteOf } from "../../../src/url/origin.ts";
import type { Parts } from "../parts.ts";
import { waitingLogins, type WaitingLogin } from "../saving/offers.ts";
import { allPending } from "../saving/pending-list.ts";
import type { PageDocument } from "../tabs/documents.ts";
import { fillableById, type Fillable } from "./fillable.ts";

/** A login as it would be once its offer is accepted. A new one has the offer's id. */
export type UnsavedLogin = Fillable & { waitingId: string };

async function asSaved(parts: Parts, { pending, offer }: WaitingLogin): Promise<UnsavedLogin> {
  const { target, form, username, password, fields } = offer;
  const times = { timesUsed: 0, timeCreated: 0, timeLastUsed: 0, timePasswordChanged: 0 };
  const saved = target && (await fillableById(parts, target.id));
  const login = saved ?? { ...form, ...times, id: pending.id, httpRealm: null, customFields: fields };
  return { ...login, username, password, waitingId: pending.id };
}

function isWorthFilling({ offer, sent }: WaitingLogin): boolean {
  // A sign-in that has had no answer is still in its form.
  const mayBeRight = sent.answer ? sent.answer !== "refused" : !!sent.newPassword;
  return mayBeRight && sent.ownership !== "doubtful" && !offer.target?.reprompt;
}

/** The passwords that wait to be saved for a document's site, from any tab, the newest first. */
export async function unsavedLoginsAt(
  parts: Parts,
  { origin, isPrivate }: PageDocument,
): Promise<UnsavedLogin[]> {
  const ofSite = (await allPending(parts)).filter(
    (pending) =>
      pending.isCompared &&
      pending.isPrivate === isPrivate &&
      siteOf(pending.origin) === siteOf(origin ?? ""),
  );
  const usable = (await waitingLogins(parts, ofSite.reverse())).filter(isWorthFilling);
  return Promise.all(usable.map((waiting) => asSaved(parts, waiting)));
}
