import { displayOrigin } from "../url/display.ts";
import type { AddressFields, CommonFields } from "../record/fields/common.ts";
import { NO_SITE } from "../record/fields/no-site.ts";

export type { CustomField } from "../record/fields/common.ts";

export interface EarlierPassword {
  password: string;
  /** When it was last known to be the current one; 0 is unknown. */
  time: number;
}

/**
 * A valid record. Exactly one of `httpRealm` and `formActionOrigin` is not `null`, and `""` in either means "any".
 * A record may also carry fields that are not listed here; every operation keeps them.
 */
export interface Login extends CommonFields, AddressFields {
  id: string;
  origin: string;
  username: string;
  password: string;
  httpRealm: string | null;
  formActionOrigin: string | null;
  usernameField: string;
  passwordField: string;
  timesUsed: number;
  timeCreated: number;
  timeLastUsed: number;
  timePasswordChanged: number;
  /** An `otpauth://` address or a bare secret. */
  totp?: string;
  /** More origins where the login is used, each exactly as written. */
  alsoOn?: string[];
  /** Newest first. */
  history?: EarlierPassword[];
}

/** A record as it leaves the store. */
export interface StoredLogin extends Login {
  displayOrigin: string;
}

/** A record that has not been checked yet, in either spelling. */
export type LoginInput = Partial<Login> | Record<string, unknown>;

export type FirefoxLogin = Omit<Login, "origin" | "formActionOrigin"> & {
  hostname: string;
  formSubmitURL: string | null;
};

export function withDisplayOrigin<T extends { origin: string }>(login: T): T & { displayOrigin: string } {
  // A field added after the spread would give every copy a shape of its own, which slows all that reads them.
  const copy = { displayOrigin: "", ...login };
  copy.displayOrigin = login.origin === NO_SITE ? "" : displayOrigin(login.origin);
  return copy;
}

/** A copy with the clear names, which win where both are given, and without the derived field. */
export function withClearNames(record: object): Record<string, unknown> {
  const { hostname, formSubmitURL, displayOrigin, ...fields } = record as Record<string, unknown>;
  if (hostname !== undefined) fields.origin ??= hostname;
  if (formSubmitURL !== undefined) fields.formActionOrigin ??= formSubmitURL;
  return fields;
}

export function withFirefoxNames(login: Login): FirefoxLogin {
  const { origin, formActionOrigin, displayOrigin, ...fields } = login as StoredLogin;
  return { ...fields, hostname: origin, formSubmitURL: formActionOrigin };
}
