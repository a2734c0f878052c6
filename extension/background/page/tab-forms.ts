import { judgeLogin, type Verdict } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/record.ts";
import { isWebOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { FormReport } from "../../messages/page.ts";
import { vault } from "../store.ts";
import type { Frame, PageDocument } from "./documents.ts";
import { surveyDocument, type Surveyed } from "./survey.ts";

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
): Promise<Surveyed[]> {
  const isWorthAsking = ({ frameId, url }: Frame) => {
    const origin = toOrigin(url);
    if (origin === location.origin) return false;
    return frameId === 0 || !origin || !isWebOrigin(origin) || mayMatch(origin);
  };
  const surveyed = await Promise.all(frames.filter(isWorthAsking).map((frame) => surveyDocument(frame)));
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
