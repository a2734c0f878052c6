import browser from "webextension-polyfill";
import { Origin } from "../../features/origin/origin.tsx";
import { accessPattern, ALL_SITES } from "../../platform/site-access.ts";
import { t } from "../../platform/text.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Sentence } from "../../ui/sentence.tsx";
import { toastError } from "../../ui/toast.tsx";

/** The browser asks the user, and only for a request that is made at once in a click. */
const request = (origins: string[]) => browser.permissions.request({ origins }).catch(toastError);

/** Says that the browser keeps Keystile out of this page, and offers the way in. */
export function SiteAccess({ withheld }: { withheld: string[] }) {
  const [first] = withheld;
  if (!first) return null;
  const actions = (
    <>
      <Button small variant="primary" onClick={() => request(withheld.map(accessPattern))}>
        {t("pageAllowSite")}
      </Button>
      <Button small onClick={() => request([ALL_SITES])}>
        {t("pageAllowAll")}
      </Button>
    </>
  );
  return (
    <Banner tone="warning" actions={actions}>
      <Sentence name="pageWithheld" parts={[<Origin origin={first} wrap />]} />
    </Banner>
  );
}
