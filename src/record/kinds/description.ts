import type { CommonFields } from "../fields/common.ts";

export interface EarlierValue {
  /** The record's own field, or the name of a custom one. */
  field: string;
  value: string;
  /** When it was last known to be the current one; 0 is unknown. */
  time: number;
}

/** An item may also carry fields that are not listed here; every operation keeps them. */
export interface ItemBase extends CommonFields {
  id: string;
  title: string;
  timesUsed: number;
  timeCreated: number;
  timeLastUsed: number;
  timeChanged: number;
  /** Newest first. */
  history?: EarlierValue[];
}

export type FieldType =
  | "text"
  /** Text that is typed on a number pad. It is not checked, since people add spaces and dashes. */
  | "digits"
  /** The record's site, such as `https://shop.example`. */
  | "origin"
  | "domain"
  /** A number from 1 to 12. */
  | "month"
  /** A number of four digits. Two stand for a year from 2000 on, as on a card. */
  | "year"
  /** In base64url. */
  | "bytes"
  | "integer"
  /** An integer that is not negative. */
  | "count"
  | "flag";

export interface FieldSpec<Name extends string = string> {
  name: Name;
  type: FieldType;
  /** Masked, never searched or listed, and kept in the history when it is replaced. */
  secret?: boolean;
  /** A record cannot be without it. */
  required?: boolean;
  /** The value where none is given. */
  fallback?: boolean | number;
  /** For programs: people neither see nor edit it. */
  internal?: boolean;
  /** A number that no edit or merge lowers. */
  neverFalls?: boolean;
}

/** A record is listed under its `own` keys. Its duplicates are under the `searched` ones, the closest first. */
export interface DuplicateKeys {
  own: string[];
  searched: string[];
}

/**
 * All that the rest of the project knows of a kind. Pages load these, so a description must not import the URL
 * parser or anything else that is large.
 */
export interface KindDescription<R, Name extends string = keyof R & string> {
  /** Its own fields, in the order shown. Those that every record has are in `CommonFields`. */
  fields: readonly FieldSpec<Name>[];
  /** Where it is stored while it has no site: `wallet` if it fills checkouts, `sites` if it always has one, else `notes`. */
  area: "sites" | "wallet" | "notes";
  /** Whether it takes a sign-in address and rules. */
  hasAddresses?: boolean;
  /** Its notes are its content: they come first, are searched further, and have a history. */
  isText?: boolean;
  /** A site makes it, so the editor offers no new one. */
  isMadeBySite?: boolean;
  /** The vault holds one of each: a duplicate is refused, or merged. Other kinds may have copies. */
  isUnique?: boolean;
  /** Two are the same when these agree. Without this or `duplicateKeys`, when all of their content does. */
  identifiedBy?: readonly Name[];
  /** The field that holds the time of its last change. Defaults to `timeChanged`. */
  changeTime?: Name;
  /** The one field that the time of change and `history` follow, where they do not follow the whole record. */
  follows?: Name;
  origin?(record: R): string | undefined;
  /** What tells it from others of its kind in a list. Never a secret. */
  detail?(record: R): string | undefined;
  duplicateKeys?(record: R): DuplicateKeys;
  /** Below zero when `a` should win a merge. Without it, the one changed last does. */
  precedence?(a: R, b: R): number;
  /** Merges those of its own fields where the winner's value does not simply stand. */
  mergeOwnFields?(merged: R, winner: R, loser: R): void;
  /** The changes that an edit means without naming them. */
  impliedChanges?(changes: Record<string, unknown>): Record<string, unknown>;
}
