import type { Address } from "../../record/fields/common.ts";
import type { EarlierPassword } from "../../login/login.ts";

export const EXPORTER = "keystile.invalid";
export const EXTENSION_NAME = `${EXPORTER}/item`;

/** What the format has no place for. Other programs pass over it. */
export interface Extension {
  name: typeof EXTENSION_NAME;
  addresses?: Address[];
  archived?: boolean;
  reprompt?: boolean;
  expires?: number;
  history?: EarlierPassword[];
  httpRealm?: string | null;
  formActionOrigin?: string | null;
  rpName?: string;
  backupEligible?: boolean;
  backedUp?: boolean;
  discoverable?: boolean;
}
