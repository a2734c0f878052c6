import type { SiteLists } from "../../src/sites/lists.ts";
import type { SiteRules } from "../../src/sites/rules.ts";
import { APP, PASSIVE, returning, text } from "./request.ts";

export interface SiteListsStatus {
  downloadedAt: number;
  /** How many domains each list knows. */
  counts: Record<keyof SiteLists, number>;
}

export const siteListRequests = {
  /** `null` while the lists are off. */
  "siteLists.status": returning<SiteListsStatus | null>()(APP, {}, PASSIVE),
  /** Turns the lists on, or refreshes them. */
  "siteLists.download": returning()(APP, {}),
  "siteLists.remove": returning()(APP, {}),
  "siteLists.rules": returning<SiteRules | null>()(APP, { address: text(4096) }, PASSIVE),
  "siteLists.changeAddresses": returning<SiteLists["changeAddresses"]>()(APP, {}, PASSIVE),
};
