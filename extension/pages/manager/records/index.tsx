import { ArrowLeft, Inbox, MousePointerClick, Plus } from "lucide-preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { SortOrder } from "../../../../src/vault/records/catalog.ts";
import type { View } from "../../../../src/vault/records/views.ts";
import { NEW_RECORD } from "../../../features/editor/draft.ts";
import { ArchiveMatches } from "../../../features/list/archive-matches.tsx";
import { NoResults } from "../../../features/list/no-results.tsx";
import { SearchField } from "../../../features/list/search-field.tsx";
import { useListing } from "../../../features/list/use-listing.ts";
import { deleteRecords } from "../../../features/item/actions.tsx";
import { t, tCount, type TextName } from "../../../platform/text.ts";
import { Button } from "../../../ui/button.tsx";
import { classes } from "../../../ui/classes.ts";
import { EmptyState } from "../../../ui/empty-state.tsx";
import { Select } from "../../../ui/select.tsx";
import { toastError } from "../../../ui/toast.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { replaceRoute } from "../route.ts";
import { viewFrom, viewName } from "../views.ts";
import { BulkActions } from "./bulk-actions.tsx";
import { DraftNotices } from "./draft-notices.tsx";
import { GRID_ID, RecordGrid } from "./record-grid.tsx";
import { OpenRecord } from "./open-record.tsx";
import { useSelection } from "./use-selection.ts";
import "./records.css";

const SORTS: [SortOrder, TextName][] = [
  ["name", "managerSortName"],
  ["lastUsed", "managerSortLastUsed"],
  ["passwordChanged", "managerSortChanged"],
  ["created", "managerSortCreated"],
];

function adviceFor({ archived, favourite, kind }: View): TextName {
  if (archived) return "managerEmptyArchive";
  if (favourite) return "managerEmptyFavourites";
  return kind === "passkey" ? "managerEmptyPasskeys" : "managerEmptyAdvice";
}

export function RecordsSection({ detail: openId, query: viewQuery }: { detail?: string; query: string }) {
  const view = viewFrom(viewQuery);
  const open = (id?: string) => replaceRoute("logins", id, viewQuery);
  const [typed, setTyped] = useState("");
  const [sort, setSort] = useState<SortOrder>("name");
  const search = { query: typed.trim(), sort, ...view };
  const listing = useListing(search);
  const selection = useSelection(search);
  // A resumed draft may be of the record that is open, which must then be drawn anew.
  const [resumes, setResumes] = useState(0);
  const searchField = useRef<HTMLInputElement>(null);
  const ticked = selection.ids.size;
  const isEmpty = listing.query === "" && listing.total === 0 && !openId;

  const focusList = () => (document.getElementById(GRID_ID) ?? searchField.current)?.focus();
  // What had the focus may just have gone: an editor, a deleted login, the last row.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) focusList();
  }, [openId, ticked, listing.total]);

  const { run: remove } = useAction(async (ids: string[]) => {
    if (!(await deleteRecords(ids))) return;
    selection.clear();
    if (openId && ids.includes(openId)) open();
  });

  function onSearchKey(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "ArrowDown")) return;
    event.preventDefault();
    listing.fetchAt(0).then((login) => {
      if (!login) return;
      open(login.id);
      // The list is drawn anew for each query.
      requestAnimationFrame(focusList);
    }, toastError);
  }

  function add(): void {
    selection.clear();
    open(NEW_RECORD);
  }

  function resume(id: string): void {
    selection.clear();
    setResumes(resumes + 1);
    open(id);
  }

  function emptyList() {
    const isEmptyView = listing.query === "" && (viewQuery !== "" || listing.hasItems);
    if (isEmptyView)
      return (
        <EmptyState icon={Inbox} title={t("managerEmptyView")}>
          {t(adviceFor(view))}
        </EmptyState>
      );
    const importLink = (
      <a class="button secondary" href="#import">
        {t("loginImport")}
      </a>
    );
    return <NoResults listing={listing} firstSteps={importLink} />;
  }

  function details() {
    if (ticked > 0)
      return <BulkActions selection={selection} isArchive={Boolean(view.archived)} onDelete={remove} />;
    if (openId) return <OpenRecord key={`${resumes} ${openId}`} id={openId} view={view} onOpen={open} />;
    return listing.total > 0 && <EmptyState icon={MousePointerClick} title={t("managerChooseLogin")} />;
  }

  return (
    <div class={classes("records", openId && "has-open", ticked > 0 && "has-ticked", isEmpty && "is-empty")}>
      <div class="records-list">
        <h1 class="records-title truncate" dir="auto">
          {viewName(view)}
        </h1>
        <div class="records-search">
          <SearchField ref={searchField} value={typed} onValue={setTyped} onKeyDown={onSearchKey} autoFocus />
          <Button variant="primary" icon={Plus} onClick={add}>
            {t("uiAdd")}
          </Button>
        </div>
        <div class="records-drafts stack tight">
          <DraftNotices openId={openId} onResume={resume} />
        </div>
        <ArchiveMatches
          count={listing.inArchive}
          onShow={() => replaceRoute("logins", undefined, "archive")}
        />
        {listing.total > 0 ? (
          <>
            <div class="records-tools">
              <input
                type="checkbox"
                aria-label={t("managerSelectAll")}
                checked={ticked >= listing.total}
                indeterminate={ticked > 0 && ticked < listing.total}
                onChange={() => (ticked > 0 ? selection.clear() : selection.selectFirst(listing.total))}
              />
              <span class="grow muted" role="status">
                {tCount(
                  listing.hasItems && view.kind !== "login" ? "itemCount" : "loginCount",
                  listing.total,
                )}
              </span>
              <Select
                label={t("managerSort")}
                hideLabel
                value={sort}
                options={SORTS.map(([value, label]) => ({ value, label: t(label) }))}
                onValue={setSort}
              />
            </div>
            <RecordGrid
              key={`${sort} ${viewQuery} ${listing.query}`}
              {...{ listing, selection, openId }}
              onOpen={open}
              onDelete={remove}
            />
          </>
        ) : (
          emptyList()
        )}
      </div>
      <div class="records-detail">
        <Button class="records-back" small variant="quiet" icon={ArrowLeft} onClick={() => open()}>
          {t("uiBack")}
        </Button>
        {details()}
      </div>
    </div>
  );
}
