import { Plus } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { rowAfterKey } from "../screens/list/keys.ts";
import { ROW_HEIGHT } from "../screens/list/login-label.tsx";
import { NoResults } from "../screens/list/no-results.tsx";
import { SearchField } from "../screens/list/search-field.tsx";
import { useListing } from "../screens/list/use-listing.ts";
import { canOpen } from "../screens/login/actions.ts";
import { DamageBanner } from "../screens/vault/damage-banner.tsx";
import { t, tCount } from "../text.ts";
import { Button } from "../ui/button.tsx";
import { classes } from "../ui/classes.ts";
import { Logo } from "../ui/logo.tsx";
import { Origin } from "../ui/origin.tsx";
import { toastError } from "../ui/toast.tsx";
import { VirtualList } from "../ui/virtual-list.tsx";
import { canFill, type Filling } from "./filling.tsx";
import { Footer } from "./footer.tsx";
import { leaveFor } from "./leave.ts";
import { QuietToggle } from "./quiet-toggle.tsx";
import { Row, visit } from "./row.tsx";
import { SiteNotices } from "./site-notices.tsx";
import type { ActiveTab } from "./state.ts";
import type { Screen } from "./unlocked.tsx";

interface HomeProps {
  tab: ActiveTab | null;
  filling: Filling;
  query: string;
  onQuery: (query: string) => void;
  onScreen: (screen: Screen) => void;
  /** Notices. */
  children: ComponentChildren;
}

const rowId = (index: number) => `row-${index}`;

/**
 * One numbered run of rows: this site's logins, then the others. Until something is typed the first come
 * from the tab, in a list of their own, so they never wait for the whole vault to be read.
 */
export function Home({ tab, filling, query, onQuery, onScreen, children }: HomeProps) {
  const own = useMemo(() => new Map(tab?.own.map((entry) => [entry.login.id, entry])), [tab]);
  const listing = useListing({ query: query.trim(), sort: "name", first: [...own.keys()] });
  const isSearching = Boolean(listing.query);
  const pinned = isSearching ? [] : (tab?.own ?? []);
  const count = Math.max(listing.total, pinned.length);
  const [wanted, setWanted] = useState<number>();
  // With nothing typed and nothing for this site, Enter should not open whichever site sorts first.
  const active = Math.min(wanted ?? (isSearching || pinned.length > 0 ? 0 : -1), count - 1);
  const search = useRef<HTMLInputElement>(null);
  const view = (loginId: string) => onScreen({ loginId });

  useLayoutEffect(() => setWanted(undefined), [query]);

  /** The rows on screen may answer an earlier keystroke, so this asks for the typed query's own. */
  async function chosenLogin() {
    if (query.trim()) return listing.fetchAt(wanted ?? 0);
    const index = wanted ?? (own.size > 0 ? 0 : -1);
    return index < 0 ? undefined : (tab?.own[index]?.login ?? listing.fetchAt(index));
  }

  async function choose({ viewOnly }: { viewOnly: boolean }): Promise<void> {
    const login = await chosenLogin();
    if (!login) return;
    const entry = own.get(login.id);
    if (!viewOnly && canFill(entry)) filling.start(entry);
    else if (!viewOnly && canOpen(login.origin)) visit(login.origin);
    else view(login.id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const next = rowAfterKey(event.key, active, count);
    const isInSearch = event.target === search.current;
    const isAtEnd = search.current?.selectionStart === query.length;
    if (next !== null) {
      setWanted(next);
      search.current?.focus();
    } else if (isInSearch && (event.key === "Enter" || (event.key === "ArrowRight" && isAtEnd))) {
      choose({ viewOnly: event.key !== "Enter" }).catch(toastError);
    } else return;
    event.preventDefault();
  }

  const rows = (label: string, start: number, end: number) => ({
    role: "grid" as const,
    label,
    count: end - start,
    rowHeight: ROW_HEIGHT,
    activeIndex: active >= start && active < end ? active - start : -1,
    tabIndex: active >= start && active < end ? -1 : 0,
    onKeyDown,
    rowAttributes: (row: number) => ({
      id: rowId(start + row),
      class: classes("login-row", start + row === active && "active"),
      "aria-selected": start + row === active,
    }),
    renderRow(row: number) {
      const login = pinned[start + row]?.login ?? listing.at(start + row);
      const entry = login && own.get(login.id);
      return <Row {...{ login, entry, filling }} isActive={start + row === active} onView={view} />;
    },
  });

  const otherCount = count - pinned.length;
  const othersTitle = t(isSearching ? "popupResults" : pinned.length > 0 ? "popupOthers" : "popupAll");
  const whyButton = (
    <Button small variant="link" onClick={() => onScreen("why")}>
      {t("popupWhy")}
    </Button>
  );

  return (
    <>
      <header class="popup-bar popup-header">
        <Logo size={28} />
        <h1 class="visually-hidden">{t("extensionName")}</h1>
        <SearchField
          ref={search}
          value={query}
          onValue={onQuery}
          onKeyDown={onKeyDown}
          aria-controls={
            [pinned.length > 0 && "site-rows", otherCount > 0 && "other-rows"].filter(Boolean).join(" ") ||
            undefined
          }
          aria-activedescendant={active < 0 ? undefined : rowId(active)}
          autoFocus
        />
        <Button icon={Plus} onClick={() => onScreen("add")}>
          {t("uiAdd")}
        </Button>
      </header>

      <main class="popup-body">
        <div class="notices">
          {children}
          <DamageBanner afterReading={listing.query === undefined} />
          {tab && <SiteNotices tab={tab} filling={filling} />}
        </div>

        {tab && !isSearching && (
          <section class="popup-site">
            <div class="list-heading">
              <h2>{t("popupThisSite")}</h2>
              <span class="grow">
                <Origin origin={tab.origin} short />
              </span>
              <QuietToggle origin={tab.origin} />
            </div>
            {pinned.length > 0 && (
              <VirtualList id="site-rows" {...rows(t("popupThisSite"), 0, pinned.length)} />
            )}
            <p class="popup-site-foot">
              {pinned.length === 0 && <span class="muted">{t("popupNoneHere")}</span>}
              {whyButton}
            </p>
          </section>
        )}

        {otherCount > 0 ? (
          <section class="popup-others" key={listing.query}>
            <div class="list-heading">
              <h2>{othersTitle}</h2>
              <span class="muted">{otherCount.toLocaleString()}</span>
            </div>
            <VirtualList
              id="other-rows"
              {...rows(othersTitle, pinned.length, count)}
              onRange={(start, end) => listing.show(pinned.length + start, pinned.length + end)}
            />
          </section>
        ) : (
          (listing.total === 0 || listing.error) && (
            <NoResults
              listing={listing}
              firstSteps={<Button onClick={() => leaveFor("import")}>{t("loginImport")}</Button>}
            />
          )
        )}
        <p class="visually-hidden" role="status">
          {isSearching && tCount("loginCount", count)}
        </p>
      </main>
      <Footer onGenerator={() => onScreen("generator")} />
    </>
  );
}
