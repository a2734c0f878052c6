import { fieldsOf, ownerOf } from "../../src/forms/action.ts";
import { isTypable } from "../../src/forms/detect/field.ts";
import { detectFormAt } from "../../src/forms/detect/index.ts";
import { ancestorsOf } from "../../src/forms/detect/tree.ts";
import { isRendered } from "../../src/forms/detect/visibility.ts";
import { isHeldBack, judgePress } from "../../src/forms/press.ts";
import { readSubmission } from "../../src/forms/submission.ts";
import type { DetectedForm } from "../../src/forms/types.ts";
import { listener, watch } from "./events.ts";
import { detectOptions, entered, focusedField, noteMasking } from "./fields.ts";
import { ask } from "./worker.ts";

/** How long after a click or a request the form's going still counts as its result. */
const SUSPICION_MS = 10_000;
/** One press can arrive as a key, a click and a submit event. */
const ECHO_MS = 1000;

/** The form that the user last entered something in. */
interface Draft {
  form: DetectedForm;
  isInsisted: boolean;
  /** The page's address when the user last typed. */
  address: string;
  isSent: boolean;
  /** The user pressed something like Cancel, so a request no longer suggests that the form was sent. */
  isAbandoned: boolean;
  suspicion?: AbortController;
}

let draft: Draft | undefined;
let requests: PerformanceObserver | undefined;
let lastSent = { json: "", time: 0 };
let typingIn: WeakRef<HTMLInputElement> | undefined;
let isEditAnnounced = false;

function stopSuspecting(): void {
  draft?.suspicion?.abort();
  if (draft) draft.suspicion = undefined;
}

/** Fields may have been added since the user typed. Once some have gone, the earlier picture is the better one. */
function currentForm({ form, isInsisted }: Draft): DetectedForm {
  const fields = fieldsOf(form);
  const fresh =
    !isInsisted && fields[0] && fields.every(isRendered) && detectFormAt(fields[0], detectOptions);
  return fresh && fieldsOf(fresh).length >= fields.length ? fresh : form;
}

function send(): void {
  if (!draft) return;
  stopSuspecting();
  const submission = readSubmission(currentForm(draft), {
    ...detectOptions,
    enteredIn: (field) => entered.get(field),
  });
  const json = JSON.stringify(submission);
  if (!submission || (json === lastSent.json && Date.now() - lastSent.time < ECHO_MS)) return;
  lastSent = { json, time: Date.now() };
  draft.isSent = true;
  requests?.disconnect();
  // No answer means that the worker was stopped halfway.
  void ask("page.submit", { submission }).then((isTaken) => {
    if (!isTaken && json === lastSent.json) void ask("page.submit", { submission });
  });
}

function hasGone(form: DetectedForm): boolean {
  const field = fieldsOf(form)[0];
  // A show-password toggle, or a redraw, may only have swapped the field for another.
  const standIn = form.container.querySelector("[type=password]");
  return ![field, standIn].some((element) => element && isRendered(element));
}

/** Something may have sent the form. It did if the form now goes, or the route changes. */
function suspect({ evenIfLeft = true } = {}): void {
  const suspected = draft;
  if (!suspected || suspected.isSent) return;
  stopSuspecting();
  const { signal } = (suspected.suspicion = new AbortController());
  const deadline = Date.now() + SUSPICION_MS;
  watch(signal, () => {
    if (location.href !== suspected.address || hasGone(suspected.form)) send();
    else if (Date.now() > deadline) stopSuspecting();
  });
  listener("popstate", () => location.hash || abandon(suspected))(window, signal);
  if (evenIfLeft) listener("pagehide", send)(window, signal);
}

function noteRequests(entries: PerformanceObserverEntryList): void {
  const isByScript = (entry: PerformanceEntry) =>
    /^(fetch|xmlhttprequest)$/.test((entry as PerformanceResourceTiming).initiatorType);
  if (!draft?.isAbandoned && entries.getEntries().some(isByScript)) suspect();
}

const formAround = (field?: HTMLInputElement) => field && ownerOf(field, detectOptions);
const isOfDraft = ({ target }: Event) => !!draft && target === formAround(fieldsOf(draft.form)[0]);

export const onSubmit = listener("submit", (event) => isOfDraft(event) && send());

/** Comes of `form.submit()`, which fires no submit event, and of a script reading the form. */
export const onFormData = listener("formdata", (event) => isOfDraft(event) && suspect());

export function followForm(form: DetectedForm, isInsisted = false): void {
  if (form.kind === "one-time-code") return;
  stopSuspecting();
  draft = { form, isInsisted, address: location.href, isSent: false, isAbandoned: false };
  (requests ??= new PerformanceObserver(noteRequests)).observe({ type: "resource" });
  // A request whose answer is never read goes unreported, so a form that goes by itself counts too.
  if (form.kind !== "username-step") suspect({ evenIfLeft: false });
}

/** A page can make a trusted input event with `execCommand`, but not the announcement before it. */
export const onBeforeEdit = listener("beforeinput", () => {
  isEditAnnounced = true;
  setTimeout(() => (isEditAnnounced = false));
});

export const onEdit = listener("input", ({ target }) => {
  const isAutofill = isTypable(target as Node) && (target as Element).matches(":autofill");
  const field = isAutofill ? (target as HTMLInputElement) : isEditAnnounced && focusedField();
  isEditAnnounced = false;
  if (!field) return;
  noteMasking(field);
  entered.set(field, field.value);
  const isKnown = draft && fieldsOf(draft.form).includes(field);
  if (draft && isKnown && (draft.isInsisted || typingIn?.deref() === field)) {
    return followForm(draft.form, draft.isInsisted);
  }
  if (typingIn?.deref() === field) return;
  typingIn = new WeakRef(field);
  const form = detectFormAt(field, detectOptions);
  if (form) followForm(form);
});

function press(form: DetectedForm): void {
  const [field] = fieldsOf(form);
  if (field && isHeldBack(field, detectOptions)) suspect();
  else send();
}

export const onEnter = listener("keydown", ({ key, isComposing, defaultPrevented }) => {
  if (!draft || isComposing || defaultPrevented) return;
  if (key === "Escape") abandon(draft);
  const field = key === "Enter" && focusedField();
  if (field && ancestorsOf(field, detectOptions).includes(draft.form.container)) press(draft.form);
});

function abandon(abandoned: Draft): void {
  abandoned.isAbandoned = true;
  stopSuspecting();
}

/** The event names only the host of a closed shadow root, so the pointer or the focus shows the way in. */
function pressedElement(event: MouseEvent): Element {
  let element = event.composedPath()[0] as Element;
  for (let root; (root = detectOptions.shadowRootOf(element));) {
    const inner = event.detail ? root.elementFromPoint(event.x, event.y) : root.activeElement;
    if (inner?.getRootNode() !== root) break;
    element = inner;
  }
  return element;
}

export const onPress = listener("click", (event) => {
  if (!draft || (draft.isSent && !fieldsOf(draft.form).some(isRendered))) return;
  const form = currentForm(draft);
  const effect = judgePress(form, pressedElement(event), detectOptions);
  if (effect === "sends") press(form);
  else if (effect === "may-send") suspect();
  else if (effect === "leaves") abandon(draft);
  else if (effect === "elsewhere") stopSuspecting();
});
