import { judgeLogin } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/record.ts";
import { summarize } from "../../../src/login/summary.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { TabContext, TabLogin } from "../../messages/tab.ts";
import { splitOrigins } from "../editing/split-origins.ts";
import { awaiting, type AwaitedChoice } from "./confirmation.ts";
import { framesOf, type Frame } from "../tabs/documents.ts";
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

async function stillAwaited(
  awaited: AwaitedChoice,
  frames: Frame[],
  near: Login[],
): Promise<TabLogin | null> {
  const { document, form } = awaited.place;
  const login = near.find(({ id }) => id === awaited.id);
  if (login && frames.some(({ documentId }) => documentId === document.documentId)) {
    return judged(login, { origin: document.origin, action: form.action });
  }
  await awaiting.set(document.tabId, undefined);
  return null;
}

export async function tabContext(tabId: number): Promise<TabContext> {
  const frames = await framesOf(tabId);
  const address = toOrigin(frames[0]?.url ?? "");
  const origin = address && (isWebOrigin(address) || address === "file://") ? address : null;
  if (!origin) return { origin, action: null, logins: [], origins: [], awaitingConfirmation: null };

  const reading = loginsNear(...new Set(frames.map(({ url }) => toOrigin(url))));
  // The top frame is always asked, so it need not wait for the vault.
  const surveyingTop = surveyFrames(frames.slice(0, 1), () => true, PATIENCE_MS);
  const [near, awaited] = await Promise.all([reading, awaiting.get(tabId)]);
  const isNear = (frameOrigin: string) =>
    near.some((login) => judgeLogin(login, { origin: frameOrigin }).refusal !== "other-site");
  const surveyed = (
    await Promise.all([surveyingTop, surveyFrames(frames.slice(1), isNear, PATIENCE_MS)])
  ).flat();
  const places = placesIn(surveyed);
  const spots: Spot[] = places.map(({ document, form }) => ({
    origin: document.origin,
    action: form.action,
  }));
  // A page without a form still has logins to show.
  const top = surveyed.find(({ document }) => document.frameId === 0)?.document ?? { origin };
  if (!spots.some((spot) => spot.origin === top.origin)) spots.push({ origin: top.origin, action: null });

  const ofThisSite = new Set((frames[1] ? await loginsNear(origin) : near).map(({ id }) => id));
  const logins = near
    .flatMap((login) => spots.map((spot) => judged(login, spot)).sort(byNearness)[0] ?? [])
    .filter(({ login, match, refusal }) => match || refusal === "other-action" || ofThisSite.has(login.id))
    .sort(byNearness);
  return {
    origin,
    action: places[0]?.form.action ?? null,
    logins,
    origins: splitOrigins([origin, ...logins.map(({ login }) => login.origin)]),
    awaitingConfirmation: awaited ? await stillAwaited(awaited, frames, near) : null,
  };
}
