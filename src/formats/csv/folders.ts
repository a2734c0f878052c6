import { fold } from "../columns/names.ts";
import type { Draft } from "../drafts/draft.ts";

/** KeePassXC names the bin in the user's language. */
const RECYCLE_BINS = new Set(
  `Recycle Bin, Papierkorb, Corbeille, Papelera, Papelera de reciclaje, Cestino, Lixeira, Reciclagem, Prullenbak,
  Papperskorg, Papirkurv, Roskakori, Kosz, Koš, Lomtár, Coș de gunoi, Geri Dönüşüm Kutusu, Корзина, Смітник, 回收站,
  回收桶, ゴミ箱, ごみ箱, 휴지통`
    .split(",")
    .map(fold),
);

export function useSlashes(draft: Draft): void {
  draft.folder = draft.folder?.replaceAll("\\", "/");
}

/** Every path starts with the root group, which is no folder. */
export const withoutRootGroup =
  (isRoot: RegExp) =>
  (draft: Draft): void => {
    const groups = draft.folder?.split("/") ?? [];
    if (groups.some((group) => RECYCLE_BINS.has(fold(group)))) draft.skip = "Deleted";
    if (isRoot.test(groups[0] ?? "")) draft.folder = groups.slice(1).join("/");
  };
