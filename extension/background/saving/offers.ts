import { offerFor } from "../../../src/errand/offer.ts";
import { stillOpen, type Waiting } from "../../../src/errand/waiting.ts";
import type { Login } from "../../../src/login/login.ts";
import { withoutLimits } from "../../../src/record/fields/addresses.ts";
import { loadPhoneRules } from "../../platform/country-data.ts";
import { planItems, type ItemPlan } from "../checkout/typed-items.ts";
import { isFirstLoan } from "../filling/confirmation.ts";
import { fillablesLentTo } from "../filling/fillable.ts";
import type { Parts } from "../parts.ts";
import { allPending, changePending } from "./pending-list.ts";
import { mayStaySilent } from "./probe-limit.ts";
import type { PendingSave } from "./state.ts";
import { openErrand } from "./steps.ts";

export interface WaitingLogin extends Waiting {
  pending: PendingSave;
}

/** A login that the user has agreed to lend to this origin counts as its own, so that it is not saved twice. */
async function loginsOf(parts: Parts, origin: string): Promise<Login[]> {
  const logins = await parts.vaults.loginsNear([origin]);
  const lent: Login[] = [];
  for (const login of await fillablesLentTo(parts, [origin])) {
    if (!login.account && !(await isFirstLoan(parts, login, origin)))
      lent.push({ ...login, alsoOn: [origin] });
  }
  return [...logins, ...lent].map(withoutLimits);
}

/** What each of these would do to the vault as it is now. Leaves out those that hold no password to keep. */
export async function waitingLogins(parts: Parts, list: PendingSave[]): Promise<WaitingLogin[]> {
  const waiting: WaitingLogin[] = [];
  for (const pending of list) {
    const errand = pending.errand && (await openErrand(parts, pending.errand));
    const offer = errand && offerFor(errand, await loginsOf(parts, pending.origin));
    if (offer) waiting.push({ pending, offer, sent: errand.sent });
  }
  return waiting;
}

export async function itemPlansFor(
  { vaults, secrets }: Parts,
  { items: sealed = [] }: PendingSave,
): Promise<ItemPlan[]> {
  if (sealed.length === 0) return [];
  const [steps, wallet] = await Promise.all([Promise.all(sealed.map(secrets.open)), vaults.items.wallet()]);
  return planItems(
    steps.filter((step) => !!step),
    wallet,
    await loadPhoneRules(),
  );
}

async function isSilent(parts: Parts, { pending, offer }: WaitingLogin): Promise<boolean> {
  if (pending.isCompared || pending.isPrivate) return false;
  return mayStaySilent(parts, pending.origin, offer.isUnchanged);
}

async function worthAsking(parts: Parts, list: PendingSave[]): Promise<PendingSave[]> {
  const waiting = await waitingLogins(parts, list);
  const kept = new Set<PendingSave>();
  for (const one of waiting) if (!(await isSilent(parts, one))) kept.add(one.pending);
  const open = stillOpen(waiting).map(({ pending }) => pending);
  for (const pending of list) if ((await itemPlansFor(parts, pending)).length > 0) kept.add(pending);
  return list.filter((pending) => kept.has(pending) && (!pending.errand || open.includes(pending)));
}

/** Drops what there is nothing to ask about, and marks the rest as offered. Call it in the saving turn. */
export async function reviewPending(parts: Parts): Promise<void> {
  const all = await allPending(parts);
  if (all.length === 0) return;
  const { quietSites, neverSave } = await parts.settings.get();
  const wanted = all.filter(
    ({ origin, topOrigin }) =>
      !neverSave.includes(origin) && !quietSites.some((quiet) => quiet === origin || quiet === topOrigin),
  );
  const { isUnlocked } = parts.vaults;
  const kept = isUnlocked ? await worthAsking(parts, wanted) : wanted;
  await changePending(parts, (now) =>
    now
      .filter(({ id }) => kept.some((one) => one.id === id))
      .map((one) => ({ ...one, isOffered: true, isCompared: one.isCompared || isUnlocked })),
  );
}
