import browser from "webextension-polyfill";
import { withoutLimits } from "../../../src/record/fields/addresses.ts";
import { judgeOrigin } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/login.ts";
import { judgeForm } from "../../../src/sites/sharing.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { TabContext, TabLogin } from "../../messages/tab.ts";
import { accessPattern } from "../../platform/site-access.ts";
import { splitOrigins } from "../editing/split-origins.ts";
import type { Frame } from "../tabs/documents.ts";
import { readyFrames } from "../tabs/page-scripts.ts";
import type { Surveyed } from "../tabs/survey.ts";
import { awaiting, confirmedOrigins, isFirstLoan, type AwaitedChoice } from "./confirmation.ts";
import { fillablesNear, summarizeFillable } from "./fillable.ts";
import { hintsFrom } from "./hints.ts";
import {
  closestForms,
  formsIn,
  hasValueFor,
  isWorthAsking,
  pageOriginOf,
  surveyFrames,
  type PageForm,
} from "./page-forms.ts";

/** The popup waits for this, so a busy frame is judged by its address alone. */
const PATIENCE_MS = 750;

/** What a login is judged against: a form, or a page that has none. */
interface Spot {
  documentId: string;
  origin: string | null;
  url?: string;
  action: string | null;
}

const spotOf = ({ document: { documentId, origin, url }, form }: PageForm): Spot => ({
  documentId,
  origin,
  url,
  action: form.action,
});

function judged(login: Login, { documentId, origin, url, action }: Spot): TabLogin {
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

/** How a login stands with the one document that Fill would write it into. */
async function entryFor(login: Login, forms: PageForm[], page: Spot): Promise<TabLogin> {
  const closest = closestForms(login, forms, page.origin);
  const fillable = closest.filter(({ form }) => hasValueFor(login, form));
  const inPage = forms.filter(({ document }) => document.origin === page.origin).map(spotOf);
  const everywhere = [...(inPage.length > 0 ? inPage : [page]), ...forms.map(spotOf)];
  const spots = [fillable, closest].find(({ length }) => length > 0)?.map(spotOf) ?? everywhere;
  const [entry = judged(login, page)] = spots.map((spot) => judged(login, spot)).sort(byNearness);
  const isRelatedFrame =
    entry.frameOrigin !== page.origin &&
    judgeOrigin(withoutLimits(login), entry.frameOrigin).match === "site";
  return {
    ...entry,
    isNewFrame: isRelatedFrame && !(await confirmedOrigins(login.id)).includes(entry.frameOrigin),
    isFirstLoan: await isFirstLoan(login, entry.frameOrigin),
  };
}

async function stillAwaited(
  { id, target }: AwaitedChoice,
  frames: Frame[],
  near: Login[],
): Promise<TabLogin | null> {
  const login = near.find((candidate) => candidate.id === id);
  const isOpen = frames.some(({ documentId }) => documentId === target.document.documentId);
  if (login && isOpen) {
    return {
      ...judged(login, spotOf(target)),
      isFirstLoan: await isFirstLoan(login, target.document.origin),
    };
  }
  await awaiting.set(target.document.tabId, undefined);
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

export async function tabContext(tabId: number): Promise<TabContext> {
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
    fillablesNear(...new Set(frames.map(({ url }) => toOrigin(url)))),
    awaiting.get(tabId),
  ]);
  const surveyed = await surveyFrames(frames, near, PATIENCE_MS);
  const forms = formsIn(surveyed);
  const topDocument = surveyed.find(({ document }) => document.frameId === 0)?.document ?? { origin };
  const page = { documentId: top.documentId, origin: topDocument.origin, url: top.url, action: null };

  const ofThisSite = new Set((inner.length > 0 ? await fillablesNear(origin) : near).map(({ id }) => id));
  const logins = (await Promise.all(near.map((login) => entryFor(login, forms, page))))
    .filter(({ login, match, refusal }) => match || refusal === "other-action" || ofThisSite.has(login.id))
    .sort(byNearness);
  return {
    origin,
    action: forms[0]?.form.action ?? null,
    logins,
    origins: splitOrigins([origin, ...logins.map(({ login }) => login.origin)]),
    awaitingConfirmation: awaited ? await stillAwaited(awaited, frames, near) : null,
    withheld: await withheldAmong(
      frames.filter((frame) => isWorthAsking(frame, near)),
      surveyed,
    ),
    isTaught: frames.some(({ url }) => hintsFrom(near, toOrigin(url)).taught?.length),
  };
}
