import type { TaughtFields } from "../../../src/forms/types.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import type { Parts } from "../parts.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, framesOf } from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { fillablesNear } from "./fillable.ts";
import { fieldChoicesOf, loginsFor, sendHints, type FieldChoice } from "./hints.ts";

/** The user may choose fields for each step of a sign-in, so a login keeps several choices. */
const KEPT_CHOICES = 6;

/** The choices are kept in the site's logins, which is how they sync. */
async function changeFieldChoices(
  parts: Parts,
  origin: string | null,
  change: (choices: FieldChoice[]) => FieldChoice[],
): Promise<boolean> {
  const logins = loginsFor(await fillablesNear(parts, origin), origin);
  for (const login of logins) {
    const changed = change(fieldChoicesOf(login)).slice(0, KEPT_CHOICES);
    await parts.vaults.records.update(login.id, { chosenFields: changed.length > 0 ? changed : null });
  }
  return logins.length > 0;
}

export async function startChoosing(parts: Parts, tabId: number): Promise<boolean> {
  const frames = await framesOf(tabId);
  const near = await fillablesNear(parts, ...frames.map(({ url }) => toOrigin(url)));
  const teachable = frames.filter(({ url }) => loginsFor(near, toOrigin(url)).length > 0);
  await parts.session.choosingFields.set(
    tabId,
    teachable.map(({ documentId }) => documentId),
  );
  await Promise.all(teachable.map((frame) => sendCommand(frame, "startChoosing", {})));
  return teachable.length > 0;
}

export async function takeFieldChoice(parts: Parts, fields: TaughtFields, sender: Sender): Promise<boolean> {
  const document = documentOf(sender);
  const { tabId, origin } = document;
  const documentIds = await parts.session.choosingFields.get(tabId);
  if (!origin || !documentIds?.includes(document.documentId)) return false;
  await parts.session.choosingFields.set(tabId, undefined);
  for (const documentId of documentIds) void sendCommand({ ...document, documentId }, "stopChoosing", {});
  if (Object.keys(fields).length === 0) return false;
  const isStored = await changeFieldChoices(parts, origin, (earlier) => [{ origin, fields }, ...earlier]);
  await sendHints(parts, document, origin);
  return isStored;
}

export async function forgetFieldChoices(parts: Parts, tabId: number): Promise<void> {
  for (const frame of await framesOf(tabId)) {
    const origin = toOrigin(frame.url);
    const isTaught = (await fillablesNear(parts, origin))
      .flatMap(fieldChoicesOf)
      .some((one) => one.origin === origin);
    if (!isTaught) continue;
    await changeFieldChoices(parts, origin, (choices) => choices.filter((one) => one.origin !== origin));
    await sendHints(parts, frame, origin);
  }
}
