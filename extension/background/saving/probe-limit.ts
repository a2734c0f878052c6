import { siteOf } from "../../../src/url/origin.ts";
import type { Parts } from "../parts.ts";

const MAX_MISSES = 10;

/**
 * Silence tells a page that the password it submitted is the saved one. So after a few that were not,
 * a site gets a prompt for every submission, and learns nothing more.
 */
export async function mayStaySilent(
  { session }: Parts,
  origin: string,
  isUnchanged: boolean,
): Promise<boolean> {
  const site = siteOf(origin);
  let isWithinLimit = false;
  await session.passwordMisses.update((recent) => {
    isWithinLimit = recent.filter((miss) => miss.site === site).length < MAX_MISSES;
    return isUnchanged || !isWithinLimit ? recent : [...recent, { site, time: Date.now() }];
  });
  return isUnchanged && isWithinLimit;
}
