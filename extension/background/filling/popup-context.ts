import browser from "webextension-polyfill";
import type { Login } from "../../../src/login/login.ts";
import { judgeOrigin } from "../../../src/login/match.ts";
import { withoutLimits } from "../../../src/record/fields/addresses.ts";
import { judgeForm } from "../../../src/sites/sharing.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { TabContext, TabLogin } from "../../messages/tab.ts";
import { accessPattern } from "../../platform/site-access.ts";
import { splitOrigins } from "../editing/split-origins.ts";
import type { Parts } from "../parts.ts";
import type { Frame } from "../tabs/documents.ts";
import { readyFrames } from "../tabs/page-scripts.ts";
import type { Surveyed } from "../tabs/survey.ts";
import { confirmedOrigins, isFirstLoan } from "./confirmation.ts";
import { fillablesNear, summarizeFillable } from "./fillable.ts";
import { hintsFrom } from "./hints.ts";
import {
  closestForms,
  formsIn,
  hasValueFor,
  isWorthAsking,
  pageOriginOf,
  surveyFrames,
} from "./page-forms.ts";
import type { AwaitedChoice, PageForm } from "./state.ts";

/** The popup waits for this, so a busy frame is judged by its address alone. */
const TIMEOUT_MS = 750;

/** What a login is judged against: a form, or a page that has none. */
interface Target {
  documentId: string;
  origin: string | null;
  url?: string;
  action: string | null;
}

const targetOf = ({ document: { documentId, origin, url }, form }: PageForm): Target => ({
  documentId,
  origin,
  url,
  action: form.action,
});

function judged(login: Login, { documentId, origin, url, action }: Target): TabLogin {
  const verdict = judgeForm(login, { origin, url, action });
  return {
    login: summarizeFillable(login),
    ...verdict,
    frameOrigin: origin ?? "null",
    action,
    documentId,
    isNewFrame: false,
    isFirstLoan: false,
  };
}

/** Lower is nearer to being filled. */
function distance({ match, refusal }: TabLogin): number {
  if (match) return match === "exact" ? 0 : 1;
  if (refusal === "other-action") return 2;
  return refusal === "other-site" ? 4 : 3;
}

const byNearness = (a: TabLogin, b: TabLogin) =>
  distance(a) - distance(b) ||
  Number(a.isFirstLoan) - Number(b.isFirstLoan) ||
  b.login.timeLastUsed - a.login.timeLastUsed;

/** How well a login matches the one document that Fill would write it into. */
async function entryFor(parts: Parts, login: Login, forms: PageForm[], page: Target): Promise<TabLogin> {
  const closest = closestForms(login, forms, page.origin);
  const fillable = closest.filter(({ form }) => hasValueFor(login, form));
  const inPage = forms.filter(({ document }) => document.origin === page.origin).map(targetOf);
  const everywhere = [...(inPage.length > 0 ? inPage : [page]), ...forms.map(targetOf)];
  const targets = [fillable, closest].find(({ length }) => length > 0)?.map(targetOf) ?? everywhere;
  const [entry = judged(login, page)] = targets.map((target) => judged(login, target)).sort(byNearness);
  const isRelatedFrame =
    entry.frameOrigin !== page.origin &&
    judgeOrigin(withoutLimits(login), entry.frameOrigin).match === "site";
  return {
    ...entry,
    isNewFrame: isRelatedFrame && !(await confirmedOrigins(parts, login.id)).includes(entry.frameOrigin),
    isFirstLoan: await isFirstLoan(parts, login, entry.frameOrigin),
  };
}

async function stillAwaited(
  parts: Parts,
  { id, target }: AwaitedChoice,
  frames: Frame[],
  near: Login[],
): Promise<TabLogin | null> {
  const login = near.find((candidate) => candidate.id === id);
  const isOpen = frames.some(({ documentId }) => documentId === target.document.documentId);
  if (login && isOpen) {
    return {
      ...judged(login, targetOf(target)),
      isFirstLoan: await isFirstLoan(parts, login, target.document.origin),
    };
  }
  await parts.session.awaitingConfirmation.set(target.document.tabId, undefined);
  return null;
}

/** Of the frames that did not answer, the origins that the user has not let Keystile into. */
async function withheldAmong(frames: Frame[], surveyed: Surveyed[]): Promise<string[]> {
  const silent = frames.filter(
    (frame) => !surveyed.some(({ document }) => document.documentId === frame.documentId),
  );
  const withheld: string[] = [];
  for (const origin of new Set(silent.map(({ url }) => toOrigin(url)))) {
    if (
      origin &&
      isWebOrigin(origin) &&
      !(await browser.permissions.contains({ origins: [accessPattern(origin)] }))
    )
      withheld.push(origin);
  }
  return withheld;
}

export async function tabContext(parts: Parts, tabId: number): Promise<TabContext> {
  const frames = await readyFrames(tabId);
  const [top, ...inner] = frames;
  const origin = pageOriginOf(frames);
  if (!top || !origin || !(isWebOrigin(origin) || origin === "file://")) {
    return {
      origin: null,
      action: null,
      logins: [],
      origins: [],
      awaitingConfirmation: null,
      withheld: [],
      isTaught: false,
    };
  }

  const [near, awaited] = await Promise.all([
    fillablesNear(parts, ...new Set(frames.map(({ url }) => toOrigin(url)))),
    parts.session.awaitingConfirmation.get(tabId),
  ]);
  const surveyed = await surveyFrames(frames, near, TIMEOUT_MS);
  const forms = formsIn(surveyed);
  const topDocument = surveyed.find(({ document }) => document.frameId === 0)?.document ?? { origin };
  const page = { documentId: top.documentId, origin: topDocument.origin, url: top.url, action: null };

  const ofThisSite = new Set(
    (inner.length > 0 ? await fillablesNear(parts, origin) : near).map(({ id }) => id),
  );
  const logins = (await Promise.all(near.map((login) => entryFor(parts, login, forms, page))))
    .filter(({ login, match, refusal }) => match || refusal === "other-action" || ofThisSite.has(login.id))
    .sort(byNearness);
  return {
    origin,
    action: forms[0]?.form.action ?? null,
    logins,
    origins: splitOrigins([origin, ...logins.map(({ login }) => login.origin)]),
    awaitingConfirmation: awaited ? await stillAwaited(parts, awaited, frames, near) : null,
    withheld: await withheldAmong(
      frames.filter((frame) => isWorthAsking(frame, near)),
      surveyed,
    ),
    isTaught: frames.some(({ url }) => hintsFrom(near, toOrigin(url)).taught?.length),
  };
}
