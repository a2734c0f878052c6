import { fieldsOf } from "../../../src/forms/action.ts";
import { detectForms } from "../../../src/forms/detect/index.ts";
import { mentions, phrase } from "../../../src/forms/detect/weigh.ts";
import { withSight } from "../../../src/forms/sight/sight.ts";
import { readSurroundings, textsJustAbove } from "../../../src/forms/surroundings.ts";
import type { DetectedForm } from "../../../src/forms/types.ts";
import type { Commands } from "../../messages/page.ts";
import { listenUntil, watchSparingly } from "../events.ts";
import { ask } from "../worker.ts";
import { detectOptions } from "./fields.ts";
import { reportAt } from "./reports.ts";

type Awaited = Parameters<Commands["awaitStep"]>[0]["awaits"];

/** A step comes soon after the page loads or the user acts, so the page is not searched at other times. */
const SEARCH_MS = 15_000;

let waiting: { awaits: Awaited; stop: AbortController } | undefined;

/** A code that was sent in a message is not the login's own. */
function wantsSentCode(field: HTMLInputElement): boolean {
  const said = phrase(...textsJustAbove(field, detectOptions), field.placeholder);
  return mentions(said, "sentCode") && !mentions(said, "authenticator");
}

function isStep(form: DetectedForm, awaits: Awaited): boolean {
  const [field] = fieldsOf(form);
  if (!field || field.value || field.disabled) return false;
  if (awaits === "code") return form.kind === "one-time-code" && !wantsSentCode(field);
  return (form.kind === "password-step" || form.kind === "sign-in") && form.ownership !== "doubtful";
}

const stepsFor = (awaits: Awaited) =>
  detectForms(document, detectOptions).filter((form) => isStep(form, awaits));

export const awaitStep: Commands["awaitStep"] = ({ awaits, isNewPage, ms }) => {
  if (isNewPage && waiting?.awaits === awaits) return;
  waiting?.stop.abort();
  const stop = new AbortController();
  waiting = { awaits, stop };
  const signal = AbortSignal.any([stop.signal, AbortSignal.timeout(ms)]);
  const alreadyThere = isNewPage ? [] : stepsFor(awaits).flatMap(fieldsOf);
  let searchUntil = Date.now() + SEARCH_MS;

  function search(): void {
    if (Date.now() > searchUntil) return;
    const form = stepsFor(awaits).find((step) => !fieldsOf(step).every((one) => alreadyThere.includes(one)));
    const report = form && reportAt(fieldsOf(form)[0]);
    // Nobody has pointed at this field, so it must pass the stricter test of being seen.
    if (!report || !withSight(detectOptions, ({ ofField }) => fieldsOf(form).every(ofField))) return;
    stop.abort();
    const shownName = form.username?.value || readSurroundings(form, detectOptions).shownName;
    void ask("page.nextStep", { form: report, shownName: shownName.trim().slice(0, 320) });
  }

  for (const type of ["click", "keydown", "focusin"] as const) {
    listenUntil(signal, type, () => {
      searchUntil = Date.now() + SEARCH_MS;
    });
  }
  watchSparingly(signal, search);
  if (isNewPage) search();
};
