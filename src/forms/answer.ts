import { fieldsOf } from "./action.ts";
import { NEUTRAL_STEP } from "./detect/choice.ts";
import { detectForms } from "./detect/index.ts";
import { textOf } from "./detect/text.ts";
import { matches } from "./detect/tree.ts";
import { isRendered } from "./detect/visibility.ts";
import { mentions, phrase } from "./detect/weigh.ts";
import { textsAround } from "./surroundings.ts";
import { nameOf } from "./submission.ts";
import type { DetectedForm, DetectOptions } from "./types.ts";

/** What a site made of a password. `asked-again`: its form came back, with no word of why. `busy`: it is still checking. */
export type SiteAnswer = "accepted" | "refused" | "asked-again" | "busy";

/** Enough of a sent form to know it again, on this page or the next. */
export interface SentForm {
  passwordField: string;
  setsPassword: boolean;
}

/** What a page showed as its form was sent. */
export interface Before {
  notices: string[];
  spinners: Element[];
  /** By `performance.now()`. */
  time: number;
}

interface Notice {
  text: string;
  /** What the markup calls it, if it is more than text near the form. */
  mark?: "error" | "message";
}

const classed = (...words: string[]) => words.map((word) => `[class*=${word} i],[id*=${word} i]`).join();
const ERROR = `:is(${classed("error", "danger", "invalid", "fail")}):not(a,button)`;
const MESSAGE = `[role=alert],[role=status],[aria-live],${classed("alert", "toast", "flash", "success", "notice")}`;
const SPINNER = "[aria-busy=true],[role=progressbar]:not([aria-valuenow]),[class*=spinner i]";
const MAX_NOTICES = 40;
const MAX_NOTICE_LENGTH = 300;
const REFUSING_STATUSES = [400, 401, 403, 409, 422, 429];

/** A page's messages, and the text around its form. */
function noticesAt(form: DetectedForm | undefined, options: DetectOptions): Notice[] {
  const [field] = form ? fieldsOf(form) : [];
  const roots = new Set([document, (field?.getRootNode() ?? document) as ParentNode]);
  const marked = [...roots]
    .flatMap((root) => [...root.querySelectorAll(`${ERROR},${MESSAGE}`)])
    .filter((element) => isRendered(element) && !element.querySelector("input"))
    .slice(0, MAX_NOTICES)
    .map((element): Notice => ({
      text: textOf(element, options),
      mark: matches(element, ERROR) ? "error" : "message",
    }));
  const plain = (field ? textsAround(field, options) : []).map((text) => ({ text }));
  return [...marked, ...plain].filter(({ text }) => /\p{L}/u.test(text) && text.length <= MAX_NOTICE_LENGTH);
}

const spinners = () => [...document.querySelectorAll(SPINNER)].filter((element) => isRendered(element));

export const lookBefore = (form: DetectedForm, options: DetectOptions): Before => ({
  notices: noticesAt(form, options).map(({ text }) => text),
  spinners: spinners(),
  time: performance.now(),
});

function isSameForm(form: DetectedForm, sent: SentForm): boolean {
  const [newField] = form.newPasswords;
  // The sign-in page that follows a change may have a sign-up beside it.
  if (sent.setsPassword)
    return !!newField && (form.kind !== "sign-up" || nameOf(newField) === sent.passwordField);
  if (form.kind === "sign-in") return true;
  if (form.kind === "username-step") return form.score > NEUTRAL_STEP;
  return form.kind === "password-step" && nameOf(form.currentPassword) === sent.passwordField;
}

/** Whether the page's own address, or a request since the form was sent, was answered with a refusal. */
function hasRefusingStatus(before?: Before): boolean {
  const entries = performance.getEntriesByType(before ? "resource" : "navigation");
  return (entries as PerformanceResourceTiming[]).some(
    ({ initiatorType, startTime, responseStatus }) =>
      /fetch|xmlhttprequest|navigation/.test(initiatorType) &&
      startTime >= (before?.time ?? 0) &&
      REFUSING_STATUSES.includes(responseStatus),
  );
}

const saysRefusal = ({ text }: Notice) => mentions(phrase(text), "refusal");

const saysSuccess = (notice: Notice) => mentions(phrase(notice.text), "success") && !saysRefusal(notice);

/** The text of a page that has little else on it. */
function bareText(options: DetectOptions): string {
  const whole = document.body ? textOf(document.body, options) : "";
  return whole.length <= MAX_NOTICE_LENGTH && document.querySelectorAll("a").length < 3 ? whole : "";
}

/** A spinner has appeared, or the page says no more than "Signing in…". */
const isBusy = (before: Before, options: DetectOptions) =>
  spinners().some((spinner) => !before.spinners.includes(spinner)) || /(…|\.{3})\s*$/.test(bareText(options));

/** With the form gone, only a plain statement counts: a welcome page may speak of failed attempts too. */
function answerWithoutForm(news: Notice[], options: DetectOptions, before?: Before): SiteAnswer {
  const statements = [...news, { text: bareText(options) }];
  const isRefused = statements.some(
    (notice) => saysRefusal(notice) && mentions(phrase(notice.text), "password"),
  );
  if (isRefused) return "refused";
  return before && isBusy(before, options) && !statements.some(saysSuccess) ? "busy" : "accepted";
}

/** The same form on a new page. Its plain text may be there whatever happened, as a list of rules is. */
function answerOnNewPage(sent: SentForm, notices: Notice[]): SiteAnswer {
  const refusals = notices.filter(saysRefusal);
  if (hasRefusingStatus() || refusals.some(({ mark }) => mark || !sent.setsPassword)) return "refused";
  const successes = notices.filter(saysSuccess);
  const isDone = successes.some(({ mark, text }) => mark || mentions(phrase(text), "password"));
  return sent.setsPassword && isDone ? "accepted" : "asked-again";
}

/**
 * What the page says of a password that was sent. `before` is given where the form was sent from this very page, which
 * may not have answered yet.
 */
export function readAnswer(sent: SentForm, options: DetectOptions, before?: Before): SiteAnswer | undefined {
  const form = detectForms(document, options).find((one) => isSameForm(one, sent));
  const notices = noticesAt(form, options);
  const news = notices.filter(({ text }) => !before?.notices.includes(text));
  if (!form) return answerWithoutForm(news, options, before);
  if (!before) return answerOnNewPage(sent, notices);

  const isError = (notice: Notice) =>
    saysRefusal(notice) || (notice.mark === "error" && !saysSuccess(notice));
  if (news.some(saysSuccess) && !news.some(saysRefusal)) return "accepted";
  if (news.some(isError)) return "refused";
  const isAskedAgain =
    // The error of an earlier try stays up if this one fails in the same way.
    notices.some(isError) ||
    news.some(({ mark }) => mark) ||
    fieldsOf(form).some((field) => field.ariaInvalid === "true") ||
    (!sent.setsPassword && !form.currentPassword?.value) ||
    hasRefusingStatus(before);
  if (isAskedAgain) return "asked-again";
  return isBusy(before, options) ? "busy" : undefined;
}
