import { markField } from "../../../src/forms/detect/mark.ts";
import { collectInputs } from "../../../src/forms/detect/tree.ts";
import type { TaughtFields } from "../../../src/forms/types.ts";
import type { TextName } from "../../platform/text.ts";
import { swallow } from "../events.ts";
import { detectOptions } from "../forms/fields.ts";
import { focusedField } from "../listener/focus.ts";
import { closeOwnMenu } from "../menu/offer.ts";
import { ask } from "../worker.ts";
import { Panel } from "./panel.ts";

const STEPS: [keyof TaughtFields, TextName][] = [
  ["username", "pageChooseUsername"],
  ["password", "pageChoosePassword"],
  ["code", "pageChooseCode"],
];
const RESULT_MS = 2500;

interface Choosing {
  panel: Panel;
  step: number;
  fields: TaughtFields;
  picked: HTMLInputElement[];
}

let choosing: Choosing | undefined;

const text = (name: TextName) => chrome.i18n.getMessage(name);

export function stopChoosing(): void {
  choosing?.panel.remove();
  choosing = undefined;
}

async function finish({ panel }: Choosing, fields: TaughtFields): Promise<void> {
  choosing = undefined;
  const isStored = await ask("page.choseFields", { lesson: fields });
  if (Object.keys(fields).length === 0) return panel.remove();
  panel.show(text(isStored ? "pageChosen" : "pageNotChosen"));
  setTimeout(() => panel.remove(), RESULT_MS);
}

function goToStep(current: Choosing, step: number): void {
  const [, instruction] = STEPS[step] ?? [];
  if (!instruction) return void finish(current, current.fields);
  current.step = step;
  current.panel.show(text(instruction), {
    [text("pageSkip")]: () => goToStep(current, step + 1),
    [text("uiCancel")]: () => void finish(current, {}),
  });
}

export function startChoosing(): void {
  stopChoosing();
  if (collectInputs(document, detectOptions).length === 0) return;
  closeOwnMenu();
  choosing = { panel: new Panel(), step: 0, fields: {}, picked: [] };
  goToStep(choosing, 0);
}

/** A click on a field picks it, as does Enter in it. Space skips. Returns whether the user is choosing fields. */
export function handleChoosingEvent(event: Event): boolean {
  if (!choosing) return false;
  const key = event.type === "keydown" ? (event as KeyboardEvent).key : undefined;
  const field = focusedField();
  const [role] = STEPS[choosing.step] ?? [];
  const isPicked = key === "Enter" || (event.type === "click" && field?.matches("input:hover"));
  if (key === "Escape") {
    void finish(choosing, {});
  } else if (isPicked && field && role) {
    swallow(event);
    if (choosing.picked.includes(field)) return true;
    choosing.picked.push(field);
    choosing.fields[role] = markField(field, detectOptions);
    goToStep(choosing, choosing.step + 1);
  } else if (key === " " && field) {
    swallow(event);
    goToStep(choosing, choosing.step + 1);
  }
  return true;
}
