import type { Parts } from "../parts.ts";
import type { SecretSessionValue } from "../session/secrets.ts";

export function createDrafts({
  session,
  secrets,
  announce,
}: Pick<Parts, "session" | "secrets" | "announce">) {
  /** One for each name, so that keystrokes are stored in the order they came. */
  const drafts = new Map<string, SecretSessionValue<string>>();

  function draftNamed(name: string): SecretSessionValue<string> {
    const draft = drafts.get(name) ?? secrets.sealedValue(session.drafts.named(name));
    drafts.set(name, draft);
    return draft;
  }

  async function list(name: string, isKept: boolean): Promise<void> {
    let wasKept = isKept;
    await session.draftNames.update((names = []) => {
      wasKept = names.includes(name);
      return [...(isKept ? [name] : []), ...names.filter((other) => other !== name)];
    });
    if (wasKept !== isKept) announce("drafts");
  }

  return {
    names: async (): Promise<string[]> => (await session.draftNames.get()) ?? [],
    read: async (name: string): Promise<string | null> => (await draftNamed(name).get()) ?? null,
    async write(name: string, json: string | null): Promise<void> {
      await draftNamed(name).set(json ?? undefined);
      await list(name, json !== null);
    },
  };
}
