import { isLogin } from "../../../src/record/record.ts";
import { hasCode, KeystileError } from "../../../src/errors.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { send } from "../../messages/client.ts";
import { errorText } from "../../platform/text.ts";
import { withPassword } from "../item/reprompt.tsx";
import { changesFrom } from "./changes.ts";
import { conflictingNames, rebase } from "./conflict.ts";
import type { Draft } from "./draft.ts";
import { isLoginKind, type ValueName, type Values } from "./values.ts";

export interface FieldErrors extends Partial<Record<ValueName, string>> {
  /** Which of the further addresses the error in `addresses` is about. */
  faultyAddress?: number;
}

export type Outcome = { saved: StoredRecord } | { errors: FieldErrors } | { conflictsWith: StoredRecord };

const RENAMED: Record<string, ValueName> = {
  origin: "site",
  httpRealm: "realm",
  formActionOrigin: "action",
  archived: "username",
};
const WITHOUT_OWN_ERROR = ["customFields", "attachments", "kind", "rule"];

/** The editor's field for a failure that names one of the record's. */
function fieldAtFault(error: unknown, values: Values): ValueName | undefined {
  if (!(error instanceof KeystileError) || !error.field || WITHOUT_OWN_ERROR.includes(error.field))
    return undefined;
  return RENAMED[error.field] ?? (error.field in values ? (error.field as ValueName) : undefined);
}

async function totpError(totp: string): Promise<FieldErrors> {
  const { parseTotp } = await import("../../../src/totp/index.ts");
  try {
    parseTotp(totp);
    return {};
  } catch (error) {
    return { totp: errorText(error) };
  }
}

/** Brings back a record that was deleted during the edit: from the trash, or else as the editor loaded it. */
export async function revive(base: StoredRecord): Promise<void> {
  try {
    await send("trash.restore", { ids: [base.id] });
  } catch (error) {
    if (!hasCode(error, "NoSuchLogin")) throw error;
    await (isLogin(base) ? send("logins.add", { login: base }) : send("items.add", { item: base }));
  }
}

const guess = (addresses: string[]) => send("addresses.guess", { addresses });

async function firstFaultyAddress({ addresses }: Values): Promise<number> {
  const guessed = await guess(addresses.map(({ url }) => url));
  return addresses.findIndex(({ url }, index) => url.trim() && !guessed[index]);
}

function store({ base, values }: Draft, changes: Record<string, unknown>): Promise<StoredRecord> {
  if (base) return withPassword(() => send("records.update", { id: base.id, changes, base: { ...base } }));
  return isLoginKind(values.kind)
    ? send("logins.add", { login: changes })
    : send("items.add", { item: changes });
}

/** Rejects only with a failure that belongs to no one field. */
export async function saveDraft(draft: Draft): Promise<Outcome> {
  const { base, values } = draft;
  const { changes, faults } = await changesFrom(base, values, guess);
  const errors: FieldErrors = typeof changes.totp === "string" ? await totpError(changes.totp) : {};
  for (const [name, code] of Object.entries(faults))
    errors[name as ValueName] = errorText(new KeystileError(code, ""));
  if (errors.addresses) errors.faultyAddress = await firstFaultyAddress(values);
  if (Object.keys(errors).length > 0) return { errors };

  try {
    return { saved: await store(draft, changes) };
  } catch (error) {
    if (base && hasCode(error, "EditConflict")) {
      const current = await send("records.get", { id: base.id });
      const needsChoice = conflictingNames(draft, current).length > 0;
      return needsChoice ? { conflictsWith: current } : saveDraft(rebase(draft, current, []));
    }
    const name = fieldAtFault(error, values);
    if (!name) throw error;
    return { errors: { [name]: errorText(error) } };
  }
}
