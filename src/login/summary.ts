import { signInAddress, type WithAddresses } from "../record/fields/addresses.ts";
import type { CommonFields } from "../record/fields/common.ts";
import { withDisplayOrigin, type Login } from "./login.ts";

/** What a list shows of a login. It holds no secret. */
export interface LoginSummary extends Pick<
  Login,
  | "id"
  | "origin"
  | "username"
  | "httpRealm"
  | "formActionOrigin"
  | "timesUsed"
  | "timeCreated"
  | "timeLastUsed"
  | "timePasswordChanged"
> {
  displayOrigin: string;
  title: string;
  folder: string;
  hasTotp: boolean;
  /** The whole sign-in address, where it is more than the origin. */
  url?: string;
  tags?: string[];
  favourite?: boolean;
  archived?: boolean;
  reprompt?: boolean;
  expires?: number;
  hasAttachments?: boolean;
}

/** Each is set only where it applies, since a summary of every record stays in memory. */
export function addMarks(summary: LoginSummary, record: CommonFields & WithAddresses): void {
  if (record.url !== undefined) summary.url = signInAddress(record);
  if (record.tags?.length) summary.tags = record.tags;
  if (record.favourite) summary.favourite = true;
  if (record.archived) summary.archived = true;
  if (record.reprompt) summary.reprompt = true;
  if (record.expires !== undefined) summary.expires = record.expires;
  if (record.attachments?.length) summary.hasAttachments = true;
}

export function summarize(login: Login): LoginSummary {
  const summary = withDisplayOrigin({
    id: login.id,
    origin: login.origin,
    username: login.username,
    httpRealm: login.httpRealm,
    formActionOrigin: login.formActionOrigin,
    timesUsed: login.timesUsed,
    timeCreated: login.timeCreated,
    timeLastUsed: login.timeLastUsed,
    timePasswordChanged: login.timePasswordChanged,
    title: login.title ?? "",
    folder: login.folder ?? "",
    hasTotp: Boolean(login.totp),
  });
  addMarks(summary, login);
  return summary;
}
