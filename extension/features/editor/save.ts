import { hasCode, KeystileError } from "../../../src/errors.ts";
import type { StoredLogin } from "../../../src/login/record.ts";
import { send } from "../../messages/client.ts";
import { errorText } from "../../platform/text.ts";
import { changesFrom } from "./changes.ts";
import { conflictingNames, rebase } from "./conflict.ts";
import type { Draft } from "./draft.ts";
import type { ValueName, Values } from "./values.ts";

export type FieldErrors = Partial<Record<ValueName, string>>;

export type Outcome = { saved: StoredLogin } | { errors: FieldErrors } | { conflictsWith: StoredLogin };

const RENAMED: Record<string, ValueName> = { origin: "site", httpRealm: "realm", formActionOrigin: "action" };

/** The editor's field for a failure that names one of the record's. */
function fieldAtFault(error: unknown, values: Values): ValueName | undefined {
  if (!(error instanceof KeystileError) || !error.field || error.field === "customFields") return undefined;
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

/** Brings back a login that was deleted during the edit: from the trash, or else as the editor loaded it. */
export async function revive(base: StoredLogin): Promise<void> {
  try {
    await send("trash.restore", { ids: [base.id] });
  } catch (error) {
    if (!hasCode(error, "NoSuchLogin")) throw error;
    await send("logins.add", { login: base });
  }
}

/** Rejects only with a failure that belongs to no one field. */
export async function saveDraft(draft: Draft): Promise<Outcome> {
  const { base, values } = draft;
  const { changes, faults } = await changesFrom(base, values, (addresses) =>
    send("origins.guess", { addresses }),
  );
  const errors: FieldErrors = changes.totp ? await totpError(changes.totp) : {};
  for (const [name, code] of Object.entries(faults))
    errors[name as ValueName] = errorText(new KeystileError(code, ""));
  if (Object.keys(errors).length > 0) return { errors };

  try {
    const saving = base
      ? send("logins.update", { id: base.id, changes, base })
      : send("logins.add", { login: changes });
    return { saved: await saving };
  } catch (error) {
    if (base && hasCode(error, "EditConflict")) {
      const current = await send("logins.get", { id: base.id });
      const needsChoice = conflictingNames(draft, current).length > 0;
      return needsChoice ? { conflictsWith: current } : saveDraft(rebase(draft, current, []));
    }
    const name = fieldAtFault(error, values);
    if (!name) throw error;
    return { errors: { [name]: errorText(error) } };
  }
}
