import { KeyRound, SearchX } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { errorText, t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Loading } from "../../ui/loading.tsx";
import type { RecordListing } from "./use-listing.ts";

/** Why a list has no rows: a failure, a wait, a search that found nothing, or an empty vault. */
export function NoResults({
  listing,
  firstSteps,
}: {
  listing: RecordListing;
  firstSteps?: ComponentChildren;
}) {
  if (listing.error) {
    return (
      <div class="notices">
        <Banner
          tone="danger"
          actions={
            <Button small onClick={() => location.reload()}>
              {t("uiTryAgain")}
            </Button>
          }
        >
          {errorText(listing.error)}
        </Banner>
      </div>
    );
  }
  if (listing.query === undefined) return <Loading />;
  return listing.query ? (
    <EmptyState icon={SearchX} title={t(listing.hasItems ? "itemNoResults" : "loginNoResults")}>
      {t("loginNoResultsAdvice")}
    </EmptyState>
  ) : (
    <EmptyState icon={KeyRound} title={t("loginNoneYet")} actions={firstSteps}>
      {t("loginNoneYetAdvice")}
    </EmptyState>
  );
}
