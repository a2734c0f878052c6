import type { Parts } from "../parts.ts";

/**
 * Whether Keystile has just been installed, updated, turned on or started with the browser. Being turned on raises no
 * event, but each of these begins with an empty session.
 */
export async function isFirstStart({ session }: Parts): Promise<boolean> {
  if (await session.hasRun.get()) return false;
  let isFirst = false;
  await session.hasRun.update((before) => {
    isFirst = !before;
    return true;
  });
  return isFirst;
}
