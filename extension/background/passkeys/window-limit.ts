import { tabMemory } from "../tabs/tab-memory.ts";

const MOST_WINDOWS = 5;

/** How many windows a tab has opened in vain, each within half a minute of the last. */
const unwanted = tabMemory<number>("passkey-windows", 0.5);

export async function noteUnwantedWindow(tabId: number): Promise<void> {
  await unwanted.set(tabId, ((await unwanted.get(tabId)) ?? 0) + 1);
}

/** Such a tab is left to the browser for a while, whose prompt does not take the focus from other tabs. */
export const hasReachedWindowLimit = async (tabId: number): Promise<boolean> =>
  ((await unwanted.get(tabId)) ?? 0) >= MOST_WINDOWS;
