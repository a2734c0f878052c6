import type { Address } from "../../record/fields/common.ts";
import type { EarlierPassword } from "../../login/login.ts";
import type { Place } from "./places.ts";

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
  /** An identity's region and country as they were written, where the format has their codes. */
  place?: Place;
  /** For the passkey in a sign-in's item: the item that it would have been alone, without its credential. */
  passkeyItem?: object;
  /** Only within `passkeyItem`, which no collection can name. */
  folder?: string;
}
