import {
  lookBefore,
  readAnswer,
  type Before,
  type SentForm,
  type SiteAnswer,
} from "../../../src/forms/answer.ts";
import { detectForms } from "../../../src/forms/detect/index.ts";
import type { DetectedForm } from "../../../src/forms/types.ts";
import type { Commands } from "../../messages/page.ts";
import { listenUntil, watchSparingly, whenParsed } from "../events.ts";
import { detectOptions } from "../forms/fields.ts";
import { ask } from "../worker.ts";

/** How long a page is watched: for a server to answer, and for a new page to finish drawing itself. */
const WATCHED_MS = { samePage: 20_000, newPage: 5000 };

const LEADS_AWAY = "[href]:not([href=''],[href^='#'],[href^=javascript])";

let watching: AbortController | undefined;

const asksForCode = () => detectForms(document, detectOptions).some(({ kind }) => kind === "one-time-code");

const isOnLink = (event: Event) =>
  event.composedPath().some((node) => node instanceof HTMLAnchorElement && node.matches(LEADS_AWAY));

/** Reports each change of the page's answer, until the user does something else. Returns the answer for now. */
function watch(sent: SentForm | undefined, before?: Before): SiteAnswer | undefined {
  watching?.abort();
  const whole = new AbortController();
  watching = whole;
  // To be sent on to another site is how many sign-ins end.
  let answer: SiteAnswer | undefined = sent ? undefined : "accepted";
  if (sent && !before) answer = readAnswer(sent, detectOptions);

  const timeout = AbortSignal.timeout(before ? WATCHED_MS.samePage : WATCHED_MS.newPage);
  watchSparingly(AbortSignal.any([whole.signal, timeout]), () => {
    const now = sent && readAnswer(sent, detectOptions, before);
    if (!now || now === answer) return;
    answer = now;
    void ask("page.answer", { answer });
  });

  const onAction = (event: Event) => {
    // A click while the site is still thinking is impatience, and entering a code is part of the sign-in.
    if (!isOnLink(event) && (!answer || answer === "busy" || asksForCode())) return;
    whole.abort();
    void ask("page.answer", { hasMovedOn: true });
  };
  listenUntil(whole.signal, "pointerdown", onAction);
  listenUntil(whole.signal, "keydown", onAction);
  listenUntil(whole.signal, "pagehide", () => whole.abort());
  return answer;
}

export function watchSentForm(form: DetectedForm, sent: SentForm): void {
  watch(sent, lookBefore(form, detectOptions));
}

export const watchAnswer: Commands["watchAnswer"] = async ({ sent }) => {
  await whenParsed();
  return { answer: watch(sent), asksForCode: asksForCode() };
};
