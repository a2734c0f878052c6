import { Plus } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { rowAfterKey } from "../../features/list/keys.ts";
import { ROW_HEIGHT } from "../../features/list/record-label.tsx";
import { ArchiveMatches } from "../../features/list/archive-matches.tsx";
import { NoResults } from "../../features/list/no-results.tsx";
import { SearchField } from "../../features/list/search-field.tsx";
import { canOpen } from "../../features/item/actions.tsx";
import { DamageBanner } from "../../features/unlock/damage-banner.tsx";
import { t, tCount } from "../../platform/text.ts";
import { ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { classes } from "../../ui/classes.ts";
import { Logo } from "../../ui/logo.tsx";
import { Origin } from "../../features/origin/origin.tsx";
import { toastError } from "../../ui/toast.tsx";
import { VirtualList } from "../../ui/virtual-list.tsx";
import type { ActiveTab } from "./active-tab.ts";
import { BackupNotice } from "./backup-notice.tsx";
import { ChooseFields } from "./choose-fields.tsx";
import { canFill, type Filling } from "./filling.tsx";
import { Footer } from "./footer.tsx";
import { leaveFor } from "./leave.ts";
import { QuietToggle } from "./quiet-toggle.tsx";
import { Row, visit } from "./row.tsx";
import { SaveOffers } from "./save-offer.tsx";
import { SiteNotices } from "./site-notices.tsx";
import type { Screen } from "./screen.ts";
import { useRows } from "./use-rows.ts";

interface HomeProps {
  /** `undefined` while the page is being asked, which a busy one makes slow. */
  tab: ActiveTab | null | undefined;
  tabError: unknown;
  filling: Filling;
  query: string;
  onQuery: (query: string) => void;
  onScreen: (screen: Screen) => void;
  /** Notices. */
  children: ComponentChildren;
}

const LOGIN_TITLES = { all: "popupAll", others: "popupOthers", count: "loginCount" } as const;
const ITEM_TITLES = { all: "popupAllItems", others: "popupOtherItems", count: "itemCount" } as const;

const rowId = (index: number) => `row-${index}`;

export function Home({ tab, tabError, filling, query, onQuery, onScreen, children }: HomeProps) {
  const rows = useRows(tab, query);
  const { listing, isSearching, count, siteCount, active } = rows;
  const search = useRef<HTMLInputElement>(null);
  const earlyKey = useRef<string>(null);
  const view = (recordId: string) => onScreen({ recordId });

  /** Enter fills a match and opens any other site. The right arrow, and Enter failing those, shows the login. */
  async function choose(key: string): Promise<void> {
    // Until the page has answered, a match cannot be told from any other login.
    earlyKey.current = tab === undefined ? key : null;
    const login = tab === undefined ? undefined : await rows.fetchActive();
    if (!login) return;
    const entry = rows.entryOf(login);
    if (key === "Enter" && canFill(entry)) filling.start(entry);
    else if (key === "Enter" && canOpen(login.origin)) visit(login);
    else view(login.id);
  }
  useEffect(() => void (earlyKey.current && choose(earlyKey.current).catch(toastError)), [tab]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, target, repeat, isComposing } = event;
    if (isComposing) return;
    const next = rowAfterKey(key, active, count);
    const isAtEnd = search.current?.selectionStart === query.length;
    // An Enter still held down from unlocking is not a choice.
    const isChoosing =
      target === search.current && !repeat && (key === "Enter" || (key === "ArrowRight" && isAtEnd));
    if (next !== null) {
      rows.setActive(next);
      search.current?.focus();
    } else if (isChoosing) choose(key).catch(toastError);
    else return;
    event.preventDefault();
  }

  function grid(label: string, start: number, end: number) {
    const holdsActive = active >= start && active < end;
    return {
      role: "grid" as const,
      label,
      count: end - start,
      rowHeight: ROW_HEIGHT,
      activeIndex: holdsActive ? active - start : -1,
      tabIndex: holdsActive ? -1 : 0,
      onKeyDown,
      rowAttributes: (row: number) => ({
        id: rowId(start + row),
        class: classes("record-row", start + row === active && "active"),
        "aria-selected": start + row === active,
      }),
      renderRow(row: number) {
        const login = rows.loginAt(start + row);
        const entry = login && rows.entryOf(login);
        return <Row {...{ login, entry, filling }} isActive={start + row === active} onView={view} />;
      },
    };
  }

  // What can wait is asked for after the rows, which would otherwise share the worker with it.
  const isListed = listing.query !== undefined || Boolean(listing.error);
  const otherCount = count - siteCount;
  const titles = listing.hasItems ? ITEM_TITLES : LOGIN_TITLES;
  const listTitle = siteCount > 0 ? titles.others : titles.all;
  const othersTitle = t(isSearching ? "popupResults" : listTitle);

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
          aria-controls="rows"
          aria-activedescendant={active < 0 ? undefined : rowId(active)}
          autoFocus
        />
        <Button icon={Plus} onClick={() => onScreen("add")}>
          {t("uiAdd")}
        </Button>
      </header>

      <main id="rows" class="popup-body" aria-busy={!listing.error && (listing.query ?? "") !== query.trim()}>
        <div class="notices">
          {children}
          {!listing.error && <ErrorBanner error={tabError} />}
          {isListed && <DamageBanner />}
          {isListed && !isSearching && <SaveOffers />}
          {isListed && !isSearching && <BackupNotice />}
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
            {siteCount > 0 && <VirtualList {...grid(t("popupThisSite"), 0, siteCount)} />}
            <p class="popup-site-foot">
              {siteCount === 0 && <span class="muted">{t("popupNoneHere")}</span>}
              <Button small variant="link" onClick={() => onScreen("why")}>
                {t("popupWhy")}
              </Button>
              <ChooseFields tab={tab} />
            </p>
          </section>
        )}

        {otherCount > 0 ? (
          <section class="popup-others">
            <div class="list-heading">
              <h2>{othersTitle}</h2>
              <span class="muted">{otherCount.toLocaleString()}</span>
            </div>
            <VirtualList
              {...grid(othersTitle, siteCount, count)}
              contentKey={listing.query}
              onRange={(start, end) => listing.show(siteCount + start, siteCount + end)}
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
        <ArchiveMatches count={listing.inArchive} onShow={() => leaveFor("logins", undefined, "archive")} />
        <p class="visually-hidden" role="status">
          {isSearching && tCount(titles.count, count)}
        </p>
      </main>
      <Footer showsSync={isListed} onGenerator={() => onScreen("generator")} />
    </>
  );
}
