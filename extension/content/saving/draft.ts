import { fieldsOf, ownerOf } from "../../../src/forms/action.ts";
import { detectFormAt } from "../../../src/forms/detect/index.ts";
import { isRendered } from "../../../src/forms/detect/visibility.ts";
import { readSubmission } from "../../../src/forms/submission.ts";
import { readSurroundings, type Surroundings } from "../../../src/forms/surroundings.ts";
import type { DetectedForm } from "../../../src/forms/types.ts";
import { listenUntil, watch } from "../events.ts";
import { detectOptions, enteredIn } from "../forms/fields.ts";
import { pageListener } from "../listener/index.ts";
import { ask } from "../worker.ts";
import { watchSentForm } from "./answer.ts";

/** How long after a click or a request the form's going still counts as its result. */
const SUSPICION_MS = 10_000;
/** One press can arrive as a key, a click and a submit event. */
const ECHO_MS = 1000;

/** The form that the user last entered something in. */
export interface Draft {
  form: DetectedForm;
  surroundings: Surroundings;
  /** The user, not the detector, said what the form is. */
  isInsisted: boolean;
  /** Something was typed, rather than all filled from the vault. */
  isTyped: boolean;
  /** The page's address when the user last typed. */
  address: string;
  isSent: boolean;
  /** The user pressed something like Cancel, so a request no longer suggests that the form was sent. */
  isAbandoned: boolean;
  suspicion?: AbortController;
}

let draft: Draft | undefined;
let lastSent = { json: "", time: 0 };
const requests = new PerformanceObserver(noteRequests);

export const currentDraft = (): Readonly<Draft> | undefined => draft;

export function isDraftOf(form: EventTarget | null): boolean {
  const [field] = draft ? fieldsOf(draft.form) : [];
  return !!field && form === ownerOf(field, detectOptions);
}

/** Whether sending this form could be news to the vault. */
export const isFollowing = (form: EventTarget | null): boolean =>
  !!draft && (draft.isTyped || draft.form.newPasswords.length > 0) && isDraftOf(form);

export function stopSuspecting(): void {
  draft?.suspicion?.abort();
}

export function abandon(): void {
  if (draft) draft.isAbandoned = true;
  stopSuspecting();
}

/** Fields may have been added since the user typed. Once some have gone, the earlier picture is the better one. */
export function currentForm({ form, isInsisted }: Draft): DetectedForm {
  const fields = fieldsOf(form);
  const [first] = fields;
  if (isInsisted || !first || !fields.every(isRendered)) return form;
  const fresh = detectFormAt(first, detectOptions);
  return fresh && fieldsOf(fresh).length >= fields.length ? fresh : form;
}

export function send(): void {
  if (!draft) return;
  stopSuspecting();
  const form = currentForm(draft);
  const submission = readSubmission(form, draft.surroundings, { ...detectOptions, enteredIn });
  const json = JSON.stringify(submission);
  if (!submission || (json === lastSent.json && Date.now() - lastSent.time < ECHO_MS)) return;
  lastSent = { json, time: Date.now() };
  draft.isSent = true;
  requests.disconnect();
  // No answer means that the worker was stopped halfway.
  void ask("page.submit", { submission }).then((isTaken) => {
    if (!isTaken && json === lastSent.json) void ask("page.submit", { submission });
  });
  const { password, newPassword, passwordField } = submission;
  if (password || newPassword) watchSentForm(form, { passwordField, setsPassword: !!newPassword });
}

function hasGone(form: DetectedForm): boolean {
  const [field] = fieldsOf(form);
  // A show-password toggle, or a redraw, may only have swapped the field for another.
  const dummy = form.container.querySelector("[type=password]");
  return ![field, dummy].some((element) => element && isRendered(element));
}

/** Something may have sent the form. It did if the form now goes, or the route changes. */
export function suspect({ evenIfLeft = true } = {}): void {
  const suspected = draft;
  if (!suspected || suspected.isSent) return;
  stopSuspecting();
  suspected.suspicion = new AbortController();
  const { signal } = suspected.suspicion;
  const deadline = Date.now() + SUSPICION_MS;
  watch(signal, () => {
    if (location.href !== suspected.address || hasGone(suspected.form)) send();
    else if (Date.now() > deadline) stopSuspecting();
  });
  listenUntil(signal, "popstate", () => {
    if (!location.hash) abandon();
  });
  if (evenIfLeft) listenUntil(signal, "pagehide", send);
}

function noteRequests(entries: PerformanceObserverEntryList): void {
  const isByScript = (entry: PerformanceEntry) =>
    ["fetch", "xmlhttprequest"].includes((entry as PerformanceResourceTiming).initiatorType);
  if (!draft?.isAbandoned && entries.getEntries().some(isByScript)) suspect();
}

const asksOnlyForName = ({ kind }: DetectedForm) => kind === "username-step" || kind === "name-only";

export function followForm(
  form: DetectedForm,
  { isInsisted = false, isTyped = true, address = location.href } = {},
): void {
  if (form.kind === "one-time-code") return;
  stopSuspecting();
  // A page that goes on to its next step without a request has not seemed to send the name.
  if (draft && !draft.isSent && asksOnlyForName(draft.form) && !fieldsOf(draft.form).some(isRendered)) send();
  const surroundings = draft?.form === form ? draft.surroundings : readSurroundings(form, detectOptions);
  draft = { form, surroundings, isInsisted, isTyped, address, isSent: false, isAbandoned: false };
  void pageListener.reachWorker();
  requests.observe({ type: "resource" });
  // A request whose answer is never read goes unreported, so a form that goes by itself counts too.
  if (!asksOnlyForName(form)) suspect({ evenIfLeft: false });
}
