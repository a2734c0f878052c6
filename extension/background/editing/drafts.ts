import { secretSessionValue, type SecretSessionValue } from "../runtime/secrets.ts";

/** One for each name, so that keystrokes are stored in the order they came. */
const drafts = new Map<string, SecretSessionValue<string>>();

function draftNamed(name: string): SecretSessionValue<string> {
  const draft = drafts.get(name) ?? secretSessionValue<string>(`draft/${name}`);
  drafts.set(name, draft);
  return draft;
}

export const readDraft = async (name: string): Promise<string | null> =>
  (await draftNamed(name).get()) ?? null;

export const writeDraft = (name: string, json: string | null): Promise<void> =>
  draftNamed(name).set(json ?? undefined);
