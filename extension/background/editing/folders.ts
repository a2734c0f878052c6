import { applyChanges } from "../../../src/login/edit.ts";
import { LoginError } from "../../../src/login/errors.ts";
import { editedEntry } from "../../../src/vault/entry.ts";
import { vault } from "../vault/store.ts";

export const moveToFolder = (ids: readonly string[], folder: string): Promise<void> =>
  vault.write(async (writer) => {
    const now = vault.now();
    const moved = (await writer.entries(ids)).flatMap((entry) => {
      if (!entry?.login) throw new LoginError("NoSuchLogin", "id");
      if ((entry.login.folder ?? "") === folder) return [];
      return editedEntry(entry, applyChanges(entry.login, { folder: folder || null }, now), now);
    });
    await writer.put(moved);
  });
