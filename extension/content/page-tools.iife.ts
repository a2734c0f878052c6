// The second stage: detection, filling, saving and the overlays. The worker adds it to a frame that needs it.
import { ancestorsOf } from "../../src/forms/detect/tree.ts";
import type { CommandReply, Commands } from "../messages/page.ts";
import { fillCheckout, locateCheckout, surveyCheckout } from "./checkout/filling.ts";
import {
  catchUpWithCheckout,
  expectPayment,
  handleCheckoutEvent,
  isCheckoutOf,
  noteCheckoutEntry,
} from "./checkout/saving.ts";
import { lookIntoFrame } from "./checkout/sight.ts";
import { detectOptions } from "./forms/fields.ts";
import { fill, fillName } from "./forms/filling.ts";
import { awaitStep } from "./forms/next-step.ts";
import { survey } from "./forms/reports.ts";
import { focusedElement } from "./listener/focus.ts";
import { pageListener } from "./listener/index.ts";
import { locateFrame } from "./menu/host.ts";
import { closeMenu, closeOwnMenu, openMenu, renewMenu, steerMenu } from "./menu/offer.ts";
import { catchUpWithFocus, expectStep, handleMenuEvent, takeHints } from "./menu/triggers.ts";
import { watchAnswer } from "./saving/answer.ts";
import { isFollowing } from "./saving/draft.ts";
import { closePrompt, focusPrompt, showPrompt } from "./saving/prompt-host.ts";
import { catchUpWithEntries, handleSavingEvent, noteEntry } from "./saving/triggers.ts";
import { handleChoosingEvent, startChoosing, stopChoosing } from "./teaching/choosing.ts";

const commands: Commands = {
  ping() {},
  survey,
  fill,
  fillName,
  awaitStep,
  watchAnswer,
  surveyCheckout,
  locateCheckout,
  lookIntoFrame,
  fillCheckout,
  expectPayment,
  expectStep,
  takeHints,
  startChoosing,
  stopChoosing,
  openMenu,
  renewMenu,
  locateFrame,
  steerMenu,
  closeMenu,
  showPrompt,
  focusPrompt,
  closePrompt,
};

function runCommand(
  order: { command?: keyof Commands },
  _sender: unknown,
  reply: (reply: CommandReply) => void,
) {
  const run = order.command && (commands[order.command] as (order: unknown) => unknown);
  if (!run) return false;
  new Promise((resolve) => resolve(run(order))).then(
    (value) => reply({ value }),
    () => reply({}),
  );
  return true;
}

/** A field may be slotted into a form that lies in another shadow root than its own. */
function listenAroundFocus(): void {
  const focused = focusedElement();
  if (!focused) return;
  for (const element of [focused, ...ancestorsOf(focused, detectOptions)]) {
    const root = element.getRootNode();
    if (root !== document) pageListener.listenToRoot(root);
  }
}

function handleEvent(event: Event): void {
  if (event.type === "focusin") listenAroundFocus();
  // A page kept for the Back button must not come back with an offer that has lapsed.
  if (event.type === "pagehide") {
    closeOwnMenu();
    closePrompt();
  }
  if (handleChoosingEvent(event)) return;
  handleMenuEvent(event);
  handleSavingEvent(event);
  handleCheckoutEvent(event);
}

if (!pageListener.tools) {
  pageListener.tools = {
    handleEvent,
    noteEntry(field) {
      noteEntry(field);
      noteCheckoutEntry(field);
    },
    isFollowing: (form) => isFollowing(form) || isCheckoutOf(form),
  };
  chrome.runtime.onMessage.addListener(runCommand);
  const missed = pageListener.missed.splice(0);
  catchUpWithEntries(missed);
  catchUpWithCheckout(missed);
  catchUpWithFocus();
  listenAroundFocus();
}
