import { judgeLogin, rankMatches, type Matched, type Verdict } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/record.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { FormReport } from "../../messages/page.ts";
import { vault } from "../vault/store.ts";
import { accountAt, isAccount } from "./sign-in-steps.ts";
import type { Frame, PageDocument } from "../tabs/documents.ts";
import { surveyDocument, type Surveyed } from "../tabs/survey.ts";

/** A form and the document that it is in. */
export interface Place {
  document: PageDocument;
  form: FormReport;
}

export const loginsNear = (...origins: (string | null)[]): Promise<Login[]> =>
  vault.read((reader) => reader.loginsNear(origins.filter((origin) => origin !== null)));

export const judgeAt = (login: Login, { document, form }: Place): Verdict =>
  judgeLogin(login, { origin: document.origin, action: form.action });

/** Whether the login has anything that the form asks for. */
export const hasValueFor = (login: Login, { purpose, hasPassword }: FormReport): boolean =>
  purpose === "code" ? !!login.totp : purpose === "login" && (hasPassword || !!login.username);

/** Surveys the top frame, and the others unless their address already rules them out, as an advertisement's does. */
export async function surveyFrames(
  frames: Frame[],
  mayMatch: (origin: string) => boolean,
  patience?: number,
): Promise<Surveyed[]> {
  const isWorthAsking = ({ frameId, url }: Frame) => {
    const origin = toOrigin(url);
    if (origin === location.origin) return false;
    return frameId === 0 || !origin || !isWebOrigin(origin) || mayMatch(origin);
  };
  const surveyed = await Promise.all(
    frames.filter(isWorthAsking).map((frame) => surveyDocument(frame, {}, patience)),
  );
  return surveyed.filter((answer) => !!answer);
}

/** The forms of the surveyed frames, likeliest to be meant first. */
export function placesIn(surveyed: Surveyed[]): Place[] {
  const rank = ({ form }: Place) =>
    Number(form.hasFocus) * 4 + Number(form.hasPassword) * 2 + Number(form.purpose === "login");
  return surveyed
    .flatMap(({ document, forms }) => forms.map((form) => ({ document, form })))
    .sort((a, b) => rank(b) - rank(a));
}

/** The logins to offer for a form: the account of an earlier step, then the best matches. */
export async function matchesAt({ document, form }: Place): Promise<Matched[]> {
  const [near, account] = await Promise.all([loginsNear(document.origin), accountAt(document)]);
  const isContinuing = ({ login }: Matched) =>
    Number(account?.hasNextStep === true && isAccount(login, account));
  return rankMatches(near, { origin: document.origin, action: form.action })
    .filter(({ login }) => hasValueFor(login, form))
    .sort((a, b) => isContinuing(b) - isContinuing(a));
}

/** The same form, asked about again. Nothing, if it has gone or now submits elsewhere. */
export async function stillThere({ document, form }: Place): Promise<Place | undefined> {
  const surveyed = await surveyDocument(document, { form });
  const [now] = placesIn(surveyed ? [surveyed] : []);
  const isSame = now?.form.action === form.action && now.form.purpose === form.purpose;
  return isSame && now.document.origin === document.origin ? now : undefined;
}
