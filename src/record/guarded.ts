// What "ask for the primary password again" lets through without it. Both lists name what may pass, so that a property
// added to records later is guarded from the start.
import { KeystileError } from "../errors.ts";
import { isObject, sameJson } from "../json.ts";
import type { VaultRecord } from "./record.ts";
import type { Summary } from "./summary.ts";

/** Names the guarded records that the primary password must be typed for. */
export class PasswordNeeded extends KeystileError<"PasswordNeeded"> {
  readonly ids: string[];

  constructor(ids: string[]) {
    super("PasswordNeeded", "This item asks for the primary password again.");
    this.ids = ids;
  }
}

/** What lists show. */
const SHOWN = new Set<string>([
  "id",
  "kind",
  "title",
  "detail",
  "origin",
  "displayOrigin",
  "url",
  "username",
  "httpRealm",
  "formActionOrigin",
  "folder",
  "tags",
  "favourite",
  "archived",
  "reprompt",
  "expires",
  "hasTotp",
  "hasAttachments",
  "hasConflict",
  "timesUsed",
  "timeCreated",
  "timeLastUsed",
  "timePasswordChanged",
  "deletedAt",
] satisfies (keyof Summary | "deletedAt")[]);

/** What using a record changes. A passkey's counter is stored as an edit, and so sets the time of change. */
const SET_BY_USE = new Set(["timesUsed", "timeLastUsed", "counter", "timeChanged"]);

const only = (record: object, isKept: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(record).filter(([name]) => isKept(name)));

/** Any value, with each guarded record in it that is not open cut down to what lists show. */
export function withoutGuarded(value: unknown, isOpen: (id: string) => boolean): unknown {
  if (typeof value !== "object" || value === null) return value;
  const isClosed = isObject(value) && value.reprompt && typeof value.id === "string" && !isOpen(value.id);
  if (isClosed) return only(value, (name) => SHOWN.has(name));
  // Copied only where something is cut, since a reply may hold a whole vault's worth of rows.
  let result = value;
  for (const [name, part] of Object.entries(value)) {
    const passed = withoutGuarded(part, isOpen);
    if (Object.is(passed, part)) continue;
    if (result === value) result = Array.isArray(value) ? [...(value as unknown[])] : { ...value };
    Reflect.set(result, name, passed);
  }
  return result;
}

/** Whether going from a guarded record to `after` alters or destroys it. */
export function altersGuarded(before: VaultRecord, after: VaultRecord | undefined): boolean {
  const content = (record: VaultRecord) => only(record, (name) => !SET_BY_USE.has(name));
  return Boolean(before.reprompt) && !(after && sameJson(content(before), content(after)));
}

/** Every text in a record, at any depth. */
export function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
