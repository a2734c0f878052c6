import { NO_SITE } from "./fields/no-site.ts";
import { withDisplayOrigin } from "../login/login.ts";
import { addMarks, summarize, type LoginSummary } from "../login/summary.ts";
import { describeCard } from "./card-number.ts";
import { isLogin, type Item, type ItemKind, type VaultRecord } from "./record.ts";

/** What a list shows of a record of any kind, in a login's terms. It holds no secret. */
export interface Summary extends LoginSummary {
  /** A login has none. */
  kind?: ItemKind;
  /** What tells an item from others of its kind, such as a card's last digits. */
  detail?: string;
}

/** The site that a record belongs to. */
export function originOf(record: VaultRecord): string {
  if (isLogin(record)) return record.origin;
  if (record.kind === "passkey") return `https://${record.rpId}`;
  return record.kind === "account" ? (record.origin ?? NO_SITE) : NO_SITE;
}

function detailOf(item: Item): string {
  switch (item.kind) {
    case "card":
      return describeCard(item);
    case "identity":
      return [item.givenName, item.familyName].filter(Boolean).join(" ") || (item.email ?? "");
    case "passkey":
      return item.username || (item.userDisplayName ?? "");
    case "account":
      return item.username ?? "";
    case "note":
      return "";
  }
}

function summarizeItem(item: Item): Summary {
  const hasUser = item.kind === "account" || item.kind === "passkey";
  const summary = withDisplayOrigin({
    id: item.id,
    kind: item.kind,
    detail: detailOf(item),
    origin: originOf(item),
    username: hasUser ? (item.username ?? "") : "",
    httpRealm: null,
    formActionOrigin: null,
    timesUsed: item.timesUsed,
    timeCreated: item.timeCreated,
    timeLastUsed: item.timeLastUsed,
    timePasswordChanged: item.timeChanged,
    title: item.title,
    folder: item.folder ?? "",
    hasTotp: item.kind === "account" && Boolean(item.totp),
  });
  addMarks(summary, item);
  return summary;
}

export const summaryOf = (record: VaultRecord): Summary =>
  isLogin(record) ? summarize(record) : summarizeItem(record);
