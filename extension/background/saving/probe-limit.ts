import { siteOf } from "../../../src/vault/storage/layout.ts";
import { sessionValue } from "../runtime/session.ts";

const MAX_MISSES = 10;
const WINDOW_MS = 60 * 60_000;

const misses = sessionValue<{ site: string; time: number }[]>("password-misses");

/**
 * Silence tells a page that the password it submitted is the saved one. So after a few that were not,
 * a site gets a prompt for every submission, and learns nothing more.
 */
export async function mayStaySilent(origin: string, isUnchanged: boolean): Promise<boolean> {
  const site = siteOf(origin);
  let isWithinLimit = false;
  await misses.update((earlier = []) => {
    const recent = earlier.filter(({ time }) => Date.now() - time < WINDOW_MS);
    isWithinLimit = recent.filter((miss) => miss.site === site).length < MAX_MISSES;
    return isUnchanged || !isWithinLimit ? recent : [...recent, { site, time: Date.now() }];
  });
  return isUnchanged && isWithinLimit;
}
