import { hasConflict } from "./change-log.ts";
import { withDisplayOrigin, type Login } from "../login/login.ts";
import { signInAddress, type WithAddresses } from "./fields/addresses.ts";
import type { CommonFields } from "./fields/common.ts";
import {
  changeTimeOf,
  descriptionOf,
  isLogin,
  originOf,
  ownText,
  type ItemKind,
  type VaultRecord,
} from "./record.ts";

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
  /** A value lost a conflict that nobody has looked at yet. */
  hasConflict?: boolean;
}

/** What a list shows of a record of any kind, in a login's terms. It holds no secret. */
export interface Summary extends LoginSummary {
  /** A login has none. */
  kind?: ItemKind;
  /** What tells an item from others of its kind, such as a card's last digits. */
  detail?: string;
}

/** Each is set only where it applies, since a summary of every record stays in memory. */
function addMarks(summary: Summary, record: CommonFields & WithAddresses): void {
  if (record.url !== undefined) summary.url = signInAddress(record);
  if (record.tags?.length) summary.tags = record.tags;
  if (record.favourite) summary.favourite = true;
  if (record.archived) summary.archived = true;
  if (record.reprompt) summary.reprompt = true;
  if (record.expires !== undefined) summary.expires = record.expires;
  if (record.attachments?.length) summary.hasAttachments = true;
}

export function summaryOf(record: VaultRecord): Summary {
  const summary = withDisplayOrigin({
    id: record.id,
    origin: originOf(record),
    username: ownText(record, "username"),
    httpRealm: null,
    formActionOrigin: null,
    timesUsed: record.timesUsed,
    timeCreated: record.timeCreated,
    timeLastUsed: record.timeLastUsed,
    timePasswordChanged: changeTimeOf(record),
    title: record.title ?? "",
    folder: record.folder ?? "",
    hasTotp: ownText(record, "totp") !== "",
  }) as Summary;
  if (isLogin(record)) {
    summary.httpRealm = record.httpRealm;
    summary.formActionOrigin = record.formActionOrigin;
  } else {
    summary.kind = record.kind;
    summary.detail = descriptionOf(record).detail?.(record) ?? "";
  }
  addMarks(summary, record);
  if (record.changeLog && hasConflict(record)) summary.hasConflict = true;
  return summary;
}
