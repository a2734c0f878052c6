import { useState } from "preact/hooks";
import type { LoginSummary } from "../../../../src/record/summary.ts";
import { RecordLabel, RecordPlaceholder, ROW_HEIGHT } from "../../../features/list/record-label.tsx";
import { NoResults } from "../../../features/list/no-results.tsx";
import { SearchField } from "../../../features/list/search-field.tsx";
import { useListing } from "../../../features/list/use-listing.ts";
import { t } from "../../../platform/text.ts";
import { toastError } from "../../../ui/toast.tsx";
import { VirtualList } from "../../../ui/virtual-list.tsx";
import type { Filling } from "../filling.tsx";
import type { ActiveTab } from "../active-tab.ts";
import { Explanation } from "./explanation.tsx";
import "./why.css";

interface WhyNotProps {
  tab: ActiveTab;
  filling: Filling;
  onFixed: () => void;
}

/** Asks which login was expected, near misses first, and then explains that one. */
export function WhyNot({ tab, filling, onFixed }: WhyNotProps) {
  const [query, setQuery] = useState("");
  const [chosen, setChosen] = useState<LoginSummary>();
  const nearMisses = tab.logins.filter(({ match }) => !match).map(({ login }) => login.id);
  const listing = useListing({ query: query.trim(), sort: "name", first: nearMisses });

  if (chosen) {
    return <Explanation login={chosen} {...{ tab, filling, onFixed }} onOther={() => setChosen(undefined)} />;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.isComposing) return;
    // Or the same press would go on to the button that the next screen focuses.
    event.preventDefault();
    listing.fetchAt(0).then(setChosen, toastError);
  }

  function renderRow(index: number) {
    const login = listing.at(index);
    if (!login) return <RecordPlaceholder />;
    return (
      <button type="button" class="record-open" onClick={() => setChosen(login)}>
        <RecordLabel summary={login} />
      </button>
    );
  }

  return (
    <>
      <div class="why-question stack tight">
        <h2>{t("whyWhich")}</h2>
        <SearchField value={query} onValue={setQuery} onKeyDown={onKeyDown} autoFocus />
      </div>
      {listing.total > 0 ? (
        <VirtualList
          key={listing.query}
          label={t("popupAll")}
          tabIndex={-1}
          count={listing.total}
          rowHeight={ROW_HEIGHT}
          rowAttributes={() => ({ class: "record-row" })}
          renderRow={renderRow}
          onRange={listing.show}
        />
      ) : (
        <NoResults listing={listing} />
      )}
    </>
  );
}
