import type { TaughtFields } from "../../../src/forms/types.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import { records } from "../items/stores.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, framesOf } from "../tabs/documents.ts";
import { tell } from "../tabs/page-scripts.ts";
import { tabMemory } from "../tabs/tab-memory.ts";
import { fillablesNear } from "./fillable.ts";
import { lessonsOf, loginsFor, sendHints, type Lesson } from "./hints.ts";

/** A site's steps may each be taught by itself, so a login keeps several lessons. */
const KEPT_LESSONS = 6;

/** The documents where the user is choosing fields. No other may teach. */
const choosingIn = tabMemory<string[]>("choosing-fields", 10);

/** Lessons are kept in the site's logins, which is how they sync. */
async function changeLessons(
  origin: string | null,
  change: (lessons: Lesson[]) => Lesson[],
): Promise<boolean> {
  const logins = loginsFor(await fillablesNear(origin), origin);
  for (const login of logins) {
    const changed = change(lessonsOf(login)).slice(0, KEPT_LESSONS);
    await records.update(login.id, { chosenFields: changed.length > 0 ? changed : null });
  }
  return logins.length > 0;
}

export async function startChoosing(tabId: number): Promise<boolean> {
  const frames = await framesOf(tabId);
  const near = await fillablesNear(...frames.map(({ url }) => toOrigin(url)));
  const teachable = frames.filter(({ url }) => loginsFor(near, toOrigin(url)).length > 0);
  await choosingIn.set(
    tabId,
    teachable.map(({ documentId }) => documentId),
  );
  await Promise.all(teachable.map((frame) => tell(frame, "startChoosing", {})));
  return teachable.length > 0;
}

export async function takeLesson(fields: TaughtFields, sender: Sender): Promise<boolean> {
  const document = documentOf(sender);
  const { tabId, origin } = document;
  const documentIds = await choosingIn.get(tabId);
  if (!origin || !documentIds?.includes(document.documentId)) return false;
  await choosingIn.set(tabId, undefined);
  for (const documentId of documentIds) void tell({ ...document, documentId }, "stopChoosing", {});
  if (Object.keys(fields).length === 0) return false;
  const isStored = await changeLessons(origin, (earlier) => [{ origin, fields }, ...earlier]);
  await sendHints(document, origin);
  return isStored;
}

export async function forgetLessons(tabId: number): Promise<void> {
  for (const frame of await framesOf(tabId)) {
    const origin = toOrigin(frame.url);
    const isTaught = (await fillablesNear(origin)).flatMap(lessonsOf).some((one) => one.origin === origin);
    if (!isTaught) continue;
    await changeLessons(origin, (lessons) => lessons.filter((one) => one.origin !== origin));
    await sendHints(frame, origin);
  }
}
