import { Archive, ChevronRight, Folder, LayoutGrid, Star, Tag, type LucideIcon } from "lucide-preact";
import { useState } from "preact/hooks";
import { ALL_KINDS } from "../../../src/record/kinds/index.ts";
import type { ViewCounts } from "../../../src/vault/records/views.ts";
import { lookOf } from "../../features/item/kind-looks.ts";
import { t } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";

interface NavLinkProps {
  href: string;
  icon: LucideIcon;
  label: string;
  count?: number;
  isCurrent: boolean;
}

export const NavLink = ({ href, icon: Icon, label, count, isCurrent }: NavLinkProps) => (
  <a class="nav-item" href={href} title={label} aria-current={isCurrent ? "page" : undefined}>
    <Icon />
    <bdi class="nav-label truncate">{label}</bdi>
    {Boolean(count) && (
      <span class="nav-count" aria-hidden="true">
        {count?.toLocaleString()}
      </span>
    )}
  </a>
);

interface VaultNavProps {
  counts: ViewCounts | undefined;
  /** The query of the view on screen, or `null` in another section. */
  current: string | null;
}

function linkTo(view: Record<string, string>, current: string | null) {
  const query = new URLSearchParams(view).toString();
  const isCurrent = current !== null && new URLSearchParams(current).toString() === query;
  return { href: query ? `#logins?${query}` : "#logins", isCurrent };
}

/** With more folders than this, those inside others start out of sight. */
const FEW_FOLDERS = 8;

function Folders({ folders, current }: { folders: ViewCounts["folders"]; current: string | null }) {
  const [toggled, setToggled] = useState(new Map<string, boolean>());
  const shown = new URLSearchParams(current ?? "").get("folder") ?? "";
  const isOpen = (path: string) =>
    toggled.get(path) ?? (folders.length <= FEW_FOLDERS || shown.startsWith(`${path}/`));

  return folders.map(([path, count], index) => {
    const names = path.split("/");
    const parents = names.slice(1).map((_, depth) => names.slice(0, depth + 1).join("/"));
    if (!parents.every(isOpen)) return null;
    const label = names.at(-1) ?? path;
    return (
      <div key={path} class="nav-folder" style={{ "--depth": Math.min(parents.length, 4) }}>
        <NavLink icon={Folder} {...{ label, count }} {...linkTo({ folder: path }, current)} />
        {folders[index + 1]?.[0].startsWith(`${path}/`) && (
          <IconButton
            small
            icon={ChevronRight}
            label={t("managerFoldersIn", label)}
            aria-expanded={isOpen(path)}
            onClick={() => setToggled(new Map(toggled).set(path, !isOpen(path)))}
          />
        )}
      </div>
    );
  });
}

/** The side bar's ways into the vault: by kind, mark, folder and tag. */
export function VaultNav({ counts, current }: VaultNavProps) {
  const { all, favourites, archived, kinds = {}, folders = [], tags = [] } = counts ?? {};
  return (
    <>
      <div class="nav-group">
        <NavLink icon={LayoutGrid} label={t("managerAll")} count={all} {...linkTo({}, current)} />
        <NavLink
          icon={Star}
          label={t("managerFavourites")}
          count={favourites}
          {...linkTo({ favourites: "1" }, current)}
        />
        {ALL_KINDS.map((kind) => {
          const { icon } = lookOf(kind);
          return (
            <NavLink
              key={kind}
              icon={icon}
              label={t(`kinds_${kind}`)}
              count={kinds[kind]}
              {...linkTo({ kind }, current)}
            />
          );
        })}
        <NavLink
          icon={Archive}
          label={t("managerArchive")}
          count={archived}
          {...linkTo({ archive: "1" }, current)}
        />
      </div>
      {folders.length > 0 && (
        <div class="nav-group" role="group" aria-label={t("managerFolders")}>
          <span class="nav-heading">{t("managerFolders")}</span>
          <Folders {...{ folders, current }} />
        </div>
      )}
      {tags.length > 0 && (
        <div class="nav-group" role="group" aria-label={t("itemTags")}>
          <span class="nav-heading">{t("itemTags")}</span>
          {tags.map(([tag, count]) => (
            <NavLink key={tag} icon={Tag} label={tag} count={count} {...linkTo({ tag }, current)} />
          ))}
        </div>
      )}
    </>
  );
}
