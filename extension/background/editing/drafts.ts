import type { Parts } from "../parts.ts";
import type { SecretSessionValue } from "../session/secrets.ts";

export function createDrafts({ session, secrets }: Pick<Parts, "session" | "secrets">) {
  /** One for each name, so that keystrokes are stored in the order they came. */
  const drafts = new Map<string, SecretSessionValue<string>>();

  function draftNamed(name: string): SecretSessionValue<string> {
    const draft = drafts.get(name) ?? secrets.sealedValue(session.drafts.named(name));
    drafts.set(name, draft);
    return draft;
  }

  return {
    read: async (name: string): Promise<string | null> => (await draftNamed(name).get()) ?? null,
    write: (name: string, json: string | null): Promise<void> => draftNamed(name).set(json ?? undefined),
  };
}
