import browser from "webextension-polyfill";
import type { PromptStage } from "../../messages/http-auth.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { sessionValue } from "../runtime/session.ts";
import { keyOf, type Asker, type Space } from "./challenge.ts";
import type { Offer } from "./offers.ts";

/** An open window. It outlives the worker, unlike the challenges that it was opened for. */
export interface Prompt {
  id: string;
  windowId?: number;
  space: Space;
  stage: PromptStage;
  askers: Asker[];
  /** The user's answer, until there is a challenge to give it to. */
  offer?: Offer;
}

const SIZE = { width: 440, height: 650 };
/** A page that makes up realms must not fill the screen. */
const WINDOWS_PER_ORIGIN = 3;

const prompts = sessionValue<Prompt[]>("auth-prompts");

export const allPrompts = async (): Promise<Prompt[]> => (await prompts.get()) ?? [];

export const promptFor = async (space: Space): Promise<Prompt | undefined> =>
  (await allPrompts()).find((prompt) => keyOf(prompt.space) === keyOf(space));

export async function changePrompt(space: Space, changes: Partial<Prompt>): Promise<void> {
  if (!(await promptFor(space))) return;
  await prompts.update((all) =>
    all?.map((one) => (keyOf(one.space) === keyOf(space) ? { ...one, ...changes } : one)),
  );
  announce("auth");
}

async function openWindow(promptId: string): Promise<number | undefined> {
  const url = browser.runtime.getURL(`extension/pages/http-auth/index.html#${promptId}`);
  const open = (place = {}) => browser.windows.create({ url, type: "popup", ...SIZE, ...place });
  const openCentred = async () => {
    const { left = 0, top = 0, width = 0, height = 0 } = await browser.windows.getLastFocused();
    return open({
      left: left + Math.max(0, Math.round((width - SIZE.width) / 2)),
      top: top + Math.max(0, Math.round((height - SIZE.height) / 3)),
    });
  };
  // Chromium refuses a position that is mostly off the screen.
  return (await openCentred().catch(() => open())).id;
}

/** Resolves to whether a window was opened. */
export async function openPrompt(space: Space, stage: PromptStage, askers: Asker[]): Promise<boolean> {
  const siblings = (await allPrompts()).filter((prompt) => prompt.space.origin === space.origin);
  if (siblings.length >= WINDOWS_PER_ORIGIN) return false;
  const id = crypto.randomUUID();
  const windowId = await openWindow(id);
  await prompts.update((all = []) => [...all, { id, windowId, space, stage, askers }]);
  return true;
}

export function focusPrompt({ windowId }: Prompt): void {
  if (windowId !== undefined) inBackground(browser.windows.update(windowId, { focused: true }));
}

export async function closePrompt(space: Space): Promise<void> {
  const prompt = await promptFor(space);
  if (!prompt) return;
  await prompts.update((all) => all?.filter(({ id }) => id !== prompt.id));
  if (prompt.windowId !== undefined) inBackground(browser.windows.remove(prompt.windowId));
}

/**
 * Repeats the navigations whose challenges were lost with a stopped worker, and resolves to whether there
 * were any. A form's submission, or a page that is in use, is the user's to repeat.
 */
export async function repeatNavigations({ askers }: Prompt): Promise<boolean> {
  const repeat = async ({ tabId, url }: Asker) => {
    const tab = await browser.tabs.get(tabId);
    if (tab.status === "loading" && (tab.pendingUrl ?? url) === url)
      await browser.tabs.update(tabId, { url });
    else if (tab.url === url) await browser.tabs.reload(tabId);
    else return false;
    return true;
  };
  const navigations = askers.filter(({ isNavigation, method }) => isNavigation && method === "GET");
  return (await Promise.all(navigations.map((asker) => repeat(asker).catch(() => false)))).includes(true);
}
