import type { Parts } from "../parts.ts";

const MOST_WINDOWS = 5;

export async function noteUnwantedWindow({ session }: Parts, tabId: number): Promise<void> {
  await session.unwantedPasskeyWindows.set(
    tabId,
    ((await session.unwantedPasskeyWindows.get(tabId)) ?? 0) + 1,
  );
}

/** Such a tab is left to the browser for a while, whose prompt does not take the focus from other tabs. */
export const hasReachedWindowLimit = async ({ session }: Parts, tabId: number): Promise<boolean> =>
  ((await session.unwantedPasskeyWindows.get(tabId)) ?? 0) >= MOST_WINDOWS;
