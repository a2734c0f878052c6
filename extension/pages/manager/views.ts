import { ALL_KINDS } from "../../../src/record/kinds/index.ts";
import type { View } from "../../../src/vault/records/views.ts";
import { t } from "../../platform/text.ts";

/** The part of the vault that an address such as `#logins?folder=Home` names. Only the archive shows archived items. */
export function viewFrom(query: string): View {
  const given = new URLSearchParams(query);
  return {
    kind: ALL_KINDS.find((kind) => kind === given.get("kind")),
    favourite: given.has("favourites") || undefined,
    folder: given.get("folder") ?? undefined,
    tag: given.get("tag") ?? undefined,
    archived: given.has("archive"),
  };
}

export function viewName({ kind, favourite, folder, tag, archived }: View): string {
  if (archived) return t("managerArchive");
  if (favourite) return t("managerFavourites");
  return folder ?? tag ?? t(kind ? `kinds_${kind}` : "managerAll");
}
