import { passwordOf, type Errand, type Step } from "../../../src/errand/evidence.ts";
import { siteOf } from "../../../src/url/origin.ts";
import type { Parts } from "../parts.ts";
import { ERRAND_MINUTES, type StoredErrand, type StoredStep } from "./state.ts";

const KEPT_PER_SITE = 8;
const KEPT_PER_TAB = 40;

const isRecent = ({ time }: StoredStep) => Date.now() - time < ERRAND_MINUTES * 60_000;

/** A tab's recent steps on one site, oldest first. */
export async function stepsAt({ session }: Parts, tabId: number, origin: string): Promise<StoredStep[]> {
  const steps = (await session.errands.get(tabId)) ?? [];
  return steps.filter((step) => step.site === siteOf(origin) && isRecent(step)).slice(-KEPT_PER_SITE);
}

/** The requests for a reset link that the site's other tabs have ended with. */
export async function resetRequestsAt(parts: Parts, tabId: number, origin: string): Promise<StoredStep[]> {
  const others = (await parts.session.errands.tabIds()).filter((id) => id !== tabId);
  const steps = await Promise.all(others.map((id) => stepsAt(parts, id, origin)));
  return steps.flatMap((ofTab) => ofTab.slice(-1)).filter(({ isResetRequest }) => isResetRequest);
}

/** Call it in the saving turn. */
export async function addStep(
  { session, secrets }: Parts,
  { tabId, isPrivate }: { tabId: number; isPrivate: boolean },
  step: Step,
): Promise<StoredStep> {
  const stored: StoredStep = {
    id: crypto.randomUUID(),
    site: siteOf(step.origin),
    time: Date.now(),
    step: await secrets.seal(step),
    isResetRequest: !isPrivate && step.kind === "sent" && step.intent === "reset" && !passwordOf(step),
  };
  const earlier = (await session.errands.get(tabId)) ?? [];
  await session.errands.set(tabId, [...earlier.filter(isRecent), stored].slice(-KEPT_PER_TAB));
  return stored;
}

export async function openSteps({ secrets }: Parts, stored: StoredStep[]): Promise<Step[]> {
  const opened = await Promise.all(
    stored.map(async ({ step, answer }) => {
      const open = await secrets.open(step);
      return open?.kind === "sent" ? { ...open, answer } : open;
    }),
  );
  return opened.filter((step) => !!step);
}

/** Nothing, if another vault sealed it. */
export async function openErrand(parts: Parts, stored: StoredErrand): Promise<Errand | undefined> {
  const [before, [sent], after] = await Promise.all([
    openSteps(parts, stored.before),
    openSteps(parts, [stored.sent]),
    openSteps(parts, stored.after),
  ]);
  return sent?.kind === "sent" ? { before, sent, after } : undefined;
}
