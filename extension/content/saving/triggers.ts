import { fieldsOf } from "../../../src/forms/action.ts";
import { classify } from "../../../src/forms/detect/classify.ts";
import { remainsOf } from "../../../src/forms/detect/index.ts";
import { ancestorsOf } from "../../../src/forms/detect/tree.ts";
import { isRendered } from "../../../src/forms/detect/visibility.ts";
import { errandFormAt, nameFormOf } from "../../../src/forms/name-form.ts";
import { isHeldBack, judgePress, sendingButtonAt } from "../../../src/forms/press.ts";
import type { DetectedForm } from "../../../src/forms/types.ts";
import { byType } from "../events.ts";
import { detectOptions } from "../forms/fields.ts";
import { focusedField, shadowRootOf } from "../listener/focus.ts";
import { pageListener } from "../listener/index.ts";
import type { MissedStep } from "../listener/types.ts";
import {
  abandon,
  currentDraft,
  currentForm,
  followForm,
  isDraftOf,
  send,
  stopSuspecting,
  suspect,
} from "./draft.ts";

let typingIn: WeakRef<HTMLInputElement> | undefined;

/** A field's form is detected at the first key, and not again at each one after. */
export function noteEntry(field: HTMLInputElement): void {
  const draft = currentDraft();
  const isSameField = typingIn?.deref() === field;
  if (draft && fieldsOf(draft.form).includes(field) && (draft.isInsisted || isSameField)) {
    return followForm(draft.form, { isInsisted: draft.isInsisted });
  }
  if (isSameField) return;
  typingIn = new WeakRef(field);
  const form = errandFormAt(field, detectOptions);
  if (form) followForm(form);
}

function press(form: DetectedForm): void {
  const [field] = fieldsOf(form);
  if (field && isHeldBack(field, detectOptions)) suspect();
  else send();
}

function enterIn(field: HTMLInputElement | null): void {
  const draft = currentDraft();
  if (draft && field && ancestorsOf(field, detectOptions).includes(draft.form.container)) press(draft.form);
}

function onKeyDown({ key, isComposing, defaultPrevented }: KeyboardEvent): void {
  if (isComposing || defaultPrevented) return;
  if (key === "Escape") abandon();
  if (key === "Enter") enterIn(focusedField());
}

/** The event names only the host of a closed shadow root, so the pointer or the focus shows the way in. */
function pressedWithin(element: Element, event: MouseEvent): Element {
  const root = shadowRootOf(element);
  const inner = event.detail > 0 ? root?.elementFromPoint(event.x, event.y) : root?.activeElement;
  return inner && inner.getRootNode() === root ? pressedWithin(inner, event) : element;
}

function clickOn(target: Element): void {
  const draft = currentDraft();
  if (!draft || (draft.isSent && !fieldsOf(draft.form).some(isRendered))) return;
  const form = currentForm(draft);
  const effect = judgePress(form, target, detectOptions);
  if (effect === "sends") press(form);
  else if (effect === "may-send") suspect();
  else if (effect === "leaves") abandon();
  else if (effect === "elsewhere") stopSuspecting();
}

export const handleSavingEvent = byType({
  keydown: onKeyDown,
  click(event) {
    if (currentDraft()) clickOn(pressedWithin(event.composedPath()[0] as Element, event));
  },
  // If the worker has been stopped since the last key, it can start before the button is released.
  pointerdown() {
    if (currentDraft()?.isSent === false) void pageListener.reachWorker();
  },
  submit({ target }) {
    if (isDraftOf(target)) send();
  },
  // Comes of `form.submit()`, which fires no submit event, and of a script reading the form.
  formdata({ target }) {
    if (isDraftOf(target)) suspect();
  },
});

const inDocumentOrder = (a: Node, b: Node) =>
  a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** Goes through what the user did before the page tools arrived. The page may have taken the form away since. */
export function catchUpWithEntries(steps: MissedStep[]): void {
  const edited = steps.flatMap((step) => (step.kind === "edit" ? step.field : []));
  const gone = edited.filter((field) => !isRendered(field)).sort(inDocumentOrder);
  const click = steps.findLast((step) => step.kind === "click");
  const group = remainsOf(gone, click ? sendingButtonAt(click.target, detectOptions) : null, detectOptions);
  const remains = group && (classify(group, { ...detectOptions }) ?? nameFormOf(group, detectOptions));
  for (const step of steps) {
    if (step.kind === "click") clickOn(step.target);
    if (step.kind === "enter") enterIn(step.field);
    if (step.kind !== "edit") continue;
    const form = gone.includes(step.field) ? remains : errandFormAt(step.field, detectOptions);
    if (form) followForm(form, { address: step.address });
  }
}
