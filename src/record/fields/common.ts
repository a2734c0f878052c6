/** What logins and every kind of item have in common. This file loads no other, so pages can use it freely. */

export const MAX_ATTACHMENT_BYTES = 25 * 1024 * 1024;

export interface CustomField {
  name: string;
  value: string;
  /** A secret, masked until revealed. */
  hidden?: boolean;
  /** The heading that the field is shown under. */
  section?: string;
}

export interface Attachment {
  name: string;
  size: number;
  /** The SHA-256 of the content, in base64url. The store finds the content by it. */
  digest: string;
  /** The content, in base64, on its way into or out of the store. A stored record never holds it. */
  data?: string;
}

export interface Device {
  /** Tells two devices of one name apart. */
  id: string;
  /** Its browser and system, or empty. */
  name: string;
}

/** A value that a record had. */
export interface Change {
  field: string;
  /** For a list, one entry. Left out of the stored log where `history` has it under the same field and time. */
  value?: unknown;
  /** When it was replaced, or when it was written if it lost a conflict; 0 is unknown. */
  time: number;
  /** Where that was done. */
  device?: Device;
  /** Nothing took its place. */
  removed?: true;
  /** It lost a conflict that nobody has looked at yet. */
  conflict?: true;
  /** An import brought this attachment back to the history, at `time`. */
  imported?: true;
}

export interface CommonFields {
  title?: string;
  notes?: string;
  /** A `/` separates a folder from the one it is in. */
  folder?: string;
  tags?: string[];
  favourite?: boolean;
  /** Kept, but never offered on a page. */
  archived?: boolean;
  /** In milliseconds since 1970. */
  expires?: number;
  /** Showing, copying, filling or editing it asks for the primary password again. */
  reprompt?: boolean;
  customFields?: CustomField[];
  attachments?: Attachment[];
  /** Newest first. It is not validated: read it with `changesOf`. */
  changeLog?: Change[];
}

/** How far from an address its login is offered, from the loosest to the strictest. */
export const RULES = ["site", "host", "prefix", "exact", "never"] as const;
export type Rule = (typeof RULES)[number];

export interface Address {
  /** A whole address. A host of `*.example.com` stands for every subdomain. */
  url: string;
  /** Defaults to `site`. */
  rule?: Rule;
}

/** The fields of a site's form that the user pointed at, by role. Only the form detector reads their marks. */
export interface ChosenFields {
  origin: string;
  fields: object;
}

/** Where a login or an account is used, beyond its origin. */
export interface AddressFields {
  /** The whole sign-in address, which is on the record's origin. */
  url?: string;
  /** The rule for `url`, or for the origin where there is none. Defaults to `site`. */
  rule?: Rule;
  /** More addresses, each with a rule of its own. */
  otherAddresses?: Address[];
  /** Newest first. */
  chosenFields?: ChosenFields[];
}

export const hasExpired = ({ expires }: CommonFields, now: number): boolean =>
  expires !== undefined && expires <= now;
