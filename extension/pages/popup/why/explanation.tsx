import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Refusal } from "../../../../src/login/match.ts";
import type { LoginSummary } from "../../../../src/record/summary.ts";
import { send } from "../../../messages/client.ts";
import { withPassword } from "../../../features/item/reprompt.tsx";
import { RecordLabel } from "../../../features/list/record-label.tsx";
import { t, type TextName } from "../../../platform/text.ts";
import { Banner, ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Confirm } from "../../../ui/confirm.tsx";
import { Origin } from "../../../features/origin/origin.tsx";
import { Sentence } from "../../../ui/sentence.tsx";
import { toast } from "../../../ui/toast.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { useRequest } from "../../../features/requests/use-request.ts";
import { FillButton, type Filling } from "../filling.tsx";
import type { ActiveTab } from "../active-tab.ts";
import { PartsTable } from "./parts-table.tsx";

/** A page is never a challenge, so the refusals that only a challenge gives have no text of their own. */
const REASONS: Partial<Record<Refusal, TextName>> = {
  "no-site": "whyNoSite",
  "opaque-origin": "whyOpaque",
  "other-scheme": "whyOtherScheme",
  "other-port": "whyOtherPort",
  "insecure-page": "whyInsecure",
  "other-action": "whyOtherAction",
  "http-auth-login": "whyHttpAuth",
  archived: "pageWhyArchived",
  "never-offered": "pageWhyNever",
  "other-host": "pageWhyOtherHost",
  "other-address": "pageWhyOtherAddress",
};

const WARNINGS: Partial<Record<Refusal, TextName>> = {
  "other-site": "whyOtherSiteWarning",
  "insecure-page": "whyInsecureWarning",
};

async function addAlsoOn(id: string, origin: string): Promise<void> {
  const base = await withPassword(() => send("logins.watch", { id }));
  const alsoOn = [...new Set([...(base.alsoOn ?? []), origin])];
  const changed = await send("records.update", { id, changes: { alsoOn }, base });
  const undo = () =>
    withPassword(() =>
      send("records.update", { id, changes: { alsoOn: base.alsoOn ?? null }, base: changed }),
    );
  toast(t("whyUsedHere"), { undo });
}

interface ExplanationProps {
  login: LoginSummary;
  tab: ActiveTab;
  filling: Filling;
  onOther: () => void;
  onFixed: () => void;
}

export function Explanation({ login, tab, filling, onOther, onFixed }: ExplanationProps) {
  const entry = tab.logins.find((candidate) => candidate.login.id === login.id);
  const { frameOrigin: origin, action } = entry ?? { frameOrigin: tab.origin, action: tab.action };
  const { value: comparison, error } = useRequest("logins.compare", { id: login.id, origin, action });
  const [isWarning, setWarning] = useState(false);
  const extend = () => addAlsoOn(login.id, origin).then(onFixed);
  const extendAtOnce = useAction(extend);
  const otherButton = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => otherButton.current?.focus(), []);

  const refusal = (entry ?? comparison?.verdict)?.refusal;
  const warning = refusal && WARNINGS[refusal];

  return (
    <div class="pane stack">
      <div class="row">
        <RecordLabel summary={login} />
        <Button ref={otherButton} small variant="link" onClick={onOther}>
          {t("whyChooseOther")}
        </Button>
      </div>
      <ErrorBanner error={error ?? extendAtOnce.error} />
      {comparison && (
        <>
          <Banner tone={refusal ? "warning" : "success"}>
            {t(refusal ? (REASONS[refusal] ?? "whyOtherSite") : "whyMatches")}
          </Banner>
          {refusal !== "no-site" && (
            <PartsTable
              comparison={comparison}
              savedAction={login.formActionOrigin}
              pageAction={action ?? origin}
            />
          )}
          <div class="row wrap end">
            <FillButton entry={entry} filling={filling} small={false} />
            {refusal && comparison.alsoOnHelps && (
              <Button
                busy={extendAtOnce.busy}
                onClick={() => (warning ? setWarning(true) : extendAtOnce.run())}
              >
                {t("whyUseHere")}
              </Button>
            )}
          </div>
        </>
      )}
      {isWarning && warning && (
        <Confirm
          title={t("whyUseHereTitle")}
          label={t("whyUseAnyway")}
          dangerous
          onConfirm={extend}
          onClose={() => setWarning(false)}
        >
          <p>
            <Sentence
              name="whyUseHereExplained"
              parts={[<Origin origin={login.origin} wrap />, <Origin origin={origin} wrap />]}
            />
          </p>
          <Banner tone="warning">{t(warning)}</Banner>
        </Confirm>
      )}
    </div>
  );
}
