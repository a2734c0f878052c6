import { isSameName } from "../../../src/errand/names.ts";
import type { Login } from "../../../src/login/login.ts";
import type { Matched, Verdict } from "../../../src/login/match.ts";
import { isLent, judgeForm, judgeFrame } from "../../../src/sites/sharing.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { FormReport } from "../../messages/page.ts";
import type { Parts } from "../parts.ts";
import type { Frame } from "../tabs/documents.ts";
import { surveyDocument, type Surveyed } from "../tabs/survey.ts";
import { fillablesNear } from "./fillable.ts";
import { hintsFrom } from "./hints.ts";
import { signingInAt } from "./sign-in-steps.ts";
import type { PageForm } from "./state.ts";

export const judgeAt = (login: Login, { document, form }: PageForm): Verdict =>
  judgeForm(login, { origin: document.origin, url: document.url, action: form.action });

/** Whether the login has anything that the form asks for. */
export function hasValueFor(login: Login, { purpose, hasUsername = true, hasPassword }: FormReport): boolean {
  if (purpose === "code") return !!login.totp;
  return purpose === "login" && ((hasPassword && !!login.password) || (hasUsername && !!login.username));
}

/** The origin in the address bar. */
export const pageOriginOf = ([top]: Frame[]): string | null => toOrigin(top?.url ?? "");

/** Surveys the top frame, and the others unless their address rules out these logins, as an advertisement's does. */
export async function surveyFrames(
  frames: Frame[],
  logins: Login[],
  timeoutMs?: number,
): Promise<Surveyed[]> {
  const pageOrigin = pageOriginOf(frames);
  const surveyed = await Promise.all(
    frames
      .filter((frame) => isWorthAsking(frame, logins))
      .map((frame) => {
        // A blank frame has its parent's origin, which is most often the page's, but nothing of that is told to it.
        const origin = toOrigin(frame.url);
        const hints = origin
          ? hintsFrom(logins, origin)
          : { hasLogin: hintsFrom(logins, pageOrigin).hasLogin };
        return surveyDocument(frame, { hints }, timeoutMs);
      }),
  );
  return surveyed.filter((answer) => !!answer);
}

export function isWorthAsking({ frameId, url }: Frame, logins: Login[]): boolean {
  const origin = toOrigin(url);
  if (origin === location.origin) return false;
  if (frameId === 0 || !origin || !isWebOrigin(origin)) return true;
  return logins.some((login) => judgeFrame(login, origin).refusal !== "other-site");
}

/** The forms of the surveyed frames: the one with the focus, then the fullest. */
export function formsIn(surveyed: Surveyed[]): PageForm[] {
  const rank = ({ form }: PageForm) =>
    Number(form.hasFocus) * 4 + Number(form.hasPassword) * 2 + Number(form.purpose === "login");
  return surveyed
    .flatMap(({ document, forms }) => forms.map((form) => ({ document, form })))
    .sort((a, b) => rank(b) - rank(a));
}

/**
 * The forms on the origin that is closest to a login: its own, or else the page's if that is related, or else a related
 * frame's. A form further away is never filled instead, however much fuller it is.
 */
export function closestForms(login: Login, forms: PageForm[], pageOrigin: string | null): PageForm[] {
  const matching = forms.filter(({ document }) => judgeFrame(login, document.origin, document.url).match);
  const own = matching.filter(
    ({ document }) => judgeFrame(login, document.origin, document.url).match === "exact",
  );
  const inPage = matching.filter(({ document }) => document.origin === pageOrigin);
  return [own, inPage].find(({ length }) => length > 0) ?? matching;
}

/** The logins to offer for a form: the account of an earlier step, then the best matches. */
export async function matchesAt(parts: Parts, { document, form }: PageForm): Promise<Matched[]> {
  const near = await fillablesNear(parts, document.origin);
  const { loginId, name } = (await signingInAt(parts, document, near)) ?? {};
  const isContinuing = ({ login }: Matched) =>
    loginId ? login.id === loginId : !!name && isSameName(login.username, name);
  const rank = (one: Matched) =>
    Number(isContinuing(one)) * 4 +
    Number(one.match === "exact") * 2 +
    Number(!isLent(one.login, document.origin));
  return near
    .flatMap((login) => {
      const { match } = judgeAt(login, { document, form });
      return match && hasValueFor(login, form) ? [{ login, match }] : [];
    })
    .sort((a, b) => rank(b) - rank(a) || b.login.timeLastUsed - a.login.timeLastUsed);
}

/** The same form, asked about again. Nothing, if it has gone or now submits elsewhere. */
export async function stillThere({ document, form }: PageForm): Promise<PageForm | undefined> {
  const surveyed = await surveyDocument(document, { form });
  const [now] = formsIn(surveyed ? [surveyed] : []);
  const isSame = now?.form.action === form.action && now.form.purpose === form.purpose;
  return isSame && now.document.origin === document.origin ? now : undefined;
}
