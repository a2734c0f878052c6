import { ancestorsOf } from "../../src/forms/detect/tree.ts";
import type { Commands } from "../messages/page.ts";
import { listener } from "./events.ts";
import { detectOptions, focusedElement } from "./fields.ts";
import { fill } from "./filling.ts";
import { survey } from "./forms.ts";
import { locateFrame } from "./menu-host.ts";
import * as triggers from "./menu-triggers.ts";
import { closeMenu, closeOwnMenu, openMenu, renewMenu, steerMenu } from "./menu.ts";
import { trackPointer } from "./overlay-frame.ts";
import { closePrompt, focusPrompt, showPrompt } from "./prompt-host.ts";
import * as saving from "./saving.ts";
import { isConnected } from "./worker.ts";

const commands: Commands = {
  survey,
  fill,
  expectStep: triggers.expectStep,
  openMenu,
  renewMenu,
  locateFrame,
  steerMenu,
  closeMenu,
  showPrompt,
  focusPrompt,
  closePrompt,
};

function obey(order: { command?: keyof Commands }, _sender: unknown, reply: (value?: unknown) => void) {
  const run = order.command && (commands[order.command] as (order: unknown) => unknown);
  if (!run) return false;
  new Promise((resolve) => resolve(run(order))).then(reply, () => reply());
  return true;
}

/** Submitting, and moving between two fields, are not heard outside a shadow root. */
const enterShadowRoots = listener("focusin", () => {
  const focused = focusedElement();
  if (!focused || focused.getRootNode() === document) return;
  for (const element of [focused, ...ancestorsOf(focused, detectOptions)]) {
    const root = element.getRootNode();
    if (root !== document) for (const listen of IN_EVERY_ROOT) listen(root);
  }
});

/** A page kept for the Back button must not come back with an offer that has lapsed. */
const onLeaving = listener("pagehide", () => {
  closeOwnMenu();
  closePrompt();
});

const IN_EVERY_ROOT = [enterShadowRoots, triggers.onFocus, saving.onSubmit, saving.onFormData];
const IN_THE_WINDOW = [
  ...IN_EVERY_ROOT,
  triggers.onBlur,
  triggers.onPointerDown,
  triggers.onClick,
  triggers.onKeyDown,
  triggers.onKeyUp,
  triggers.onInput,
  saving.onBeforeEdit,
  saving.onEdit,
  saving.onEnter,
  saving.onPress,
  onLeaving,
];

function listenToPage(): void {
  for (const listen of IN_THE_WINDOW) listen(window);
}

// Tabs that are loading as Keystile is installed get the script twice.
const world = globalThis as { isKeystileRunning?: () => boolean };
if (!world.isKeystileRunning?.()) {
  world.isKeystileRunning = isConnected;
  chrome.runtime.onMessage.addListener(obey);
  listenToPage();
  if (window === top) for (const listen of [trackPointer, triggers.onPointerMove]) listen(window);
  // Pages write into blank frames with `document.open()`, which removes every listener.
  if (location.href === "about:blank")
    new MutationObserver(listenToPage).observe(document, { childList: true });
}
