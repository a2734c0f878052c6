import { judgeLogin } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/record.ts";
import { summarize } from "../../../src/login/summary.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { TabContext, TabLogin } from "../../messages/tab.ts";
import { awaiting } from "./confirmation.ts";
import { framesOf, type Frame } from "./documents.ts";
import { loginsNear, placesIn, surveyFrames } from "./tab-forms.ts";

/** The popup waits for this, so a busy frame is judged by its address alone. */
const PATIENCE_MS = 750;

interface Spot {
  origin: string | null;
  action: string | null;
}

function judged(login: Login, spot: Spot): TabLogin {
  const verdict = judgeLogin(login, spot);
  return { login: summarize(login), ...verdict, frameOrigin: spot.origin ?? "null", action: spot.action };
}

/** Lower is nearer to being filled. */
const distance = ({ match, refusal }: TabLogin) =>
  match ? Number(match === "site") : refusal === "other-action" ? 2 : refusal === "other-site" ? 4 : 3;

const byNearness = (a: TabLogin, b: TabLogin) =>
  distance(a) - distance(b) || b.login.timeLastUsed - a.login.timeLastUsed;

async function awaitedIn(tabId: number, frames: Frame[], near: Login[]): Promise<TabLogin | null> {
  const awaited = await awaiting.get(tabId);
  if (!awaited) return null;
  const { document, form } = awaited.place;
  const login = near.find(({ id }) => id === awaited.id);
  if (login && frames.some(({ documentId }) => documentId === document.documentId)) {
    return judged(login, { origin: document.origin, action: form.action });
  }
  await awaiting.set(tabId, undefined);
  return null;
}

export async function tabContext(tabId: number): Promise<TabContext> {
  const frames = await framesOf(tabId);
  const address = toOrigin(frames[0]?.url ?? "");
  const origin = address && (isWebOrigin(address) || address === "file://") ? address : null;
  if (!origin) return { origin, action: null, logins: [], awaitingConfirmation: null };

  const near = await loginsNear(...new Set(frames.map(({ url }) => toOrigin(url))));
  const isNear = (frameOrigin: string) =>
    near.some((login) => judgeLogin(login, { origin: frameOrigin }).refusal !== "other-site");
  const surveyed = await surveyFrames(frames, isNear, PATIENCE_MS);
  const places = placesIn(surveyed);
  const spots: Spot[] = places.map(({ document, form }) => ({
    origin: document.origin,
    action: form.action,
  }));
  // A page without a form still has logins to show.
  const top = surveyed.find(({ document }) => document.frameId === 0)?.document ?? { origin };
  if (!spots.some((spot) => spot.origin === top.origin)) spots.push({ origin: top.origin, action: null });

  const ofThisSite = new Set((await loginsNear(origin)).map(({ id }) => id));
  const logins = near
    .flatMap((login) => spots.map((spot) => judged(login, spot)).sort(byNearness)[0] ?? [])
    .filter(({ login, match, refusal }) => match || refusal === "other-action" || ofThisSite.has(login.id))
    .sort(byNearness);
  return {
    origin,
    action: places[0]?.form.action ?? null,
    logins,
    awaitingConfirmation: await awaitedIn(tabId, frames, near),
  };
}
