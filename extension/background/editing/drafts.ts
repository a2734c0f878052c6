import * as v from "valibot";
import type { Parts } from "../parts.ts";
import type { SecretSessionValue } from "../session/secrets.ts";

const draftSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ base: v.object({ id: v.string(), reprompt: v.optional(v.boolean()) }) }),
);

/** The record that a draft is an edit of. */
function baseOf(json: string | null) {
  const parsed = v.safeParse(draftSchema, json);
  return parsed.success ? parsed.output.base : undefined;
}

export function createDrafts({
  vaults,
  reprompt,
  session,
  secrets,
  announce,
}: Pick<Parts, "vaults" | "reprompt" | "session" | "secrets" | "announce">) {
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
    /** A draft holds its record's secrets. It is guarded if the record was when the edit began, or is now. */
    async read(name: string): Promise<string | null> {
      const json = (await draftNamed(name).get()) ?? null;
      const base = baseOf(json);
      for (const record of base ? [base, ...(await vaults.heldWith([base.id]))] : [])
        await reprompt.unlessGuarded(record);
      return json;
    },
    async write(name: string, json: string | null): Promise<void> {
      await draftNamed(name).set(json ?? undefined);
      await list(name, json !== null);
      const base = baseOf(json);
      if (base?.reprompt) await reprompt.keepOpen(base.id);
    },
  };
}
