import type { SiteLists } from "../../src/sites/lists.ts";
import type { SiteRules } from "../../src/sites/rules.ts";
import { APP, PASSIVE, defineRequest, text } from "./request.ts";

export interface SiteListsStatus {
  downloadedAt: number;
  /** How many domains each list knows. */
  counts: Record<keyof SiteLists, number>;
}

export const siteListRequests = {
  /** `null` while the lists are off. */
  "siteLists.status": defineRequest<SiteListsStatus | null>()(APP, {}, PASSIVE),
  /** Turns the lists on, or refreshes them. */
  "siteLists.download": defineRequest()(APP, {}),
  "siteLists.remove": defineRequest()(APP, {}),
  "siteLists.rules": defineRequest<SiteRules | null>()(APP, { address: text(4096) }, PASSIVE),
  "siteLists.changeAddresses": defineRequest<SiteLists["changeAddresses"]>()(APP, {}, PASSIVE),
};
