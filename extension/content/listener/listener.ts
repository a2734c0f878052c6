import { isTypable } from "../../../src/forms/typable.ts";
import type { Point } from "../../messages/overlay.ts";
import { Entries } from "./entries.ts";
import { focusedElement, focusedField } from "./focus.ts";
import { delaySubmit } from "./delayed-submit.ts";
import type { MissedStep, PageTools } from "./types.ts";
import { WorkerLink } from "./worker-link.ts";

/** These do not reach listeners outside the shadow root that they happen in. */
const IN_EVERY_ROOT = ["focusin", "submit", "formdata"];
const IN_THE_WINDOW = [
  ...IN_EVERY_ROOT,
  ...[
    "focusout",
    "pointermove",
    "pointerdown",
    "click",
    "keydown",
    "keyup",
    "beforeinput",
    "input",
    "pagehide",
  ],
];
const MAX_MISSED_STEPS = 20;

/** Gets the page's events before its scripts do. It passes them to the page tools, or remembers them until those come. */
export class Listener {
  readonly entries = new Entries();
  readonly link = new WorkerLink();
  tools?: PageTools;
  /** Until the user has interacted with the page, a field that it focuses by itself is ignored. */
  isTouched = false;
  pointer?: Point;
  missed: MissedStep[] = [];
  /** The user went to a field while the tools were loading. */
  wantsMenu = false;

  start(): void {
    this.listenToWindow();
    // `document.open()` removes every listener. It also replaces the document's children, which is all that this watches.
    new MutationObserver(() => this.listenToWindow()).observe(document, { childList: true });
  }

  /** False once the extension has been updated, turned off or removed under this page. */
  isConnected(): boolean {
    return !!chrome.runtime?.id;
  }

  listenToRoot(root: Node): void {
    for (const type of IN_EVERY_ROOT) root.addEventListener(type, this, true);
  }

  private listenToWindow(): void {
    for (const type of IN_THE_WINDOW) addEventListener(type, this, true);
  }

  handleEvent(event: Event): void {
    if (!event.isTrusted || this.holds(event)) return;
    this.note(event);
    const edited = this.entries.handleEvent(event);
    if (edited) this.noteEntry(edited);
    if (!this.tools) this.remember(event);
    else if (this.isConnected()) this.tools.handleEvent(event);
  }

  private holds(event: Event): boolean {
    if (event.type !== "submit" || this.link.isReady || !this.isConnected()) return false;
    const wasEdited = this.missed.some((step) => step.kind === "edit" && step.field.form === event.target);
    const mustReport = this.tools ? this.tools.isFollowing(event.target) : wasEdited;
    return mustReport && delaySubmit(event as SubmitEvent, this.reachWorker());
  }

  reachWorker(): Promise<void> {
    return this.link.open(this.tools ? "wake" : "load-tools");
  }

  private note(event: Event): void {
    const { type, x, y } = event as PointerEvent;
    if (type === "pointermove") this.pointer = { x, y };
    if (type === "pointerdown" || type === "keydown") this.isTouched = true;
    if (type === "pagehide") this.link.forget();
    if (type !== "focusin") return;
    const field = focusedField();
    if (field) this.entries.noteMasking(field);
    let root = focusedElement()?.getRootNode();
    for (; root instanceof ShadowRoot; root = root.host.getRootNode()) this.listenToRoot(root);
  }

  private noteEntry(field: HTMLInputElement): void {
    this.entries.noteMasking(field);
    if (this.tools) return this.tools.noteEntry(field);
    this.missed = this.missed.filter((step) => step.kind !== "edit" || step.field !== field);
    this.miss({ kind: "edit", field, address: location.href });
  }

  private miss(step: MissedStep): void {
    this.missed = [...this.missed, step].slice(-MAX_MISSED_STEPS);
    void this.reachWorker();
  }

  private remember(event: Event): void {
    const { type, key } = event as KeyboardEvent;
    const target = event.composedPath()[0] as Element;
    // Before the click comes, the worker can wake and the tools load.
    if (type === "pointermove" && isTypable(target)) void this.reachWorker();
    if (type === "click" && this.missed.length > 0) this.miss({ kind: "click", target });

    const isVisit = ["focusin", "click", "keydown"].includes(type) || key === "Tab";
    const field = isVisit && (this.isTouched || navigator.userActivation.isActive || key) && focusedField();
    if (!field) return;
    if (key === "Enter") this.miss({ kind: "enter", field });
    const isClickElsewhere = type === "click" && !field.matches("input:hover");
    if (isClickElsewhere) return;
    this.wantsMenu = key !== "Enter" && key !== "Escape";
    void this.reachWorker();
  }
}
