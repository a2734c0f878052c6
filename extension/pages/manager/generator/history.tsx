import { Copy } from "lucide-preact";
import { useState } from "preact/hooks";
import { send } from "../../../messages/client.ts";
import type { GeneratedPassword, ListedPassword } from "../../../messages/generator.ts";
import { managerUrl } from "../../../platform/addresses.ts";
import { t } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button, IconButton } from "../../../ui/button.tsx";
import { copySecret } from "../../../features/clipboard/clipboard.ts";
import { Confirm } from "../../../ui/confirm.tsx";
import { formatAgo } from "../../../ui/format.ts";
import { Origin } from "../../../features/origin/origin.tsx";
import { RevealButton, SecretText } from "../../../ui/secret-text.tsx";
import { Card } from "../../../ui/section.tsx";
import { useRequest } from "../../../features/requests/use-request.ts";
import "./history.css";

const PAGE = 20;

const Use = ({ origin, time }: ListedPassword) => (
  <div class="row muted small">
    {origin === null ? t("generatorFromHere") : <Origin origin={origin} short />}
    <time title={new Date(time).toLocaleString()}>{formatAgo(time)}</time>
  </div>
);

const GuardedEntry = (entry: ListedPassword & { guardedBy: string }) => (
  <li class="row">
    <div class="grow">
      <span class="muted">{t("generatorGuarded")}</span>
      <Use {...entry} />
    </div>
    <a class="button secondary compact" href={managerUrl("logins", entry.guardedBy)}>
      {t("generatorOpenGuarded")}
    </a>
  </li>
);

function Entry(entry: GeneratedPassword) {
  const { password } = entry;
  const [revealed, setRevealed] = useState(false);
  const name = t("generatorEntry");
  return (
    <li class="row">
      <div class="grow">
        <SecretText value={password} revealed={revealed} />
        <Use {...entry} />
      </div>
      <RevealButton name={name} revealed={revealed} onValue={setRevealed} />
      <IconButton small icon={Copy} label={t("uiCopyNamed", name)} onClick={() => copySecret(password)} />
    </li>
  );
}

export function GeneratedHistory() {
  const { value: entries, error } = useRequest("generated.list", {}, ["generated", "records"]);
  const [shown, setShown] = useState(PAGE);
  const [isClearing, setClearing] = useState(false);
  const clear = Boolean(entries?.length) && (
    <Button small onClick={() => setClearing(true)}>
      {t("generatorClear")}
    </Button>
  );
  return (
    <Card title={t("generatorHistory")} description={t("generatorHistoryExplained")} actions={clear}>
      <ErrorBanner error={error} />
      {entries?.length === 0 && <p class="muted">{t("generatorNoHistory")}</p>}
      {entries && entries.length > 0 && (
        <ul class="generated-history" aria-label={t("generatorHistory")}>
          {entries
            .slice(0, shown)
            .map((entry) =>
              "password" in entry ? (
                <Entry key={`${entry.origin} ${entry.password}`} {...entry} />
              ) : (
                <GuardedEntry key={entry.time} {...entry} />
              ),
            )}
        </ul>
      )}
      {entries && entries.length > shown && (
        <Button onClick={() => setShown(shown * 3)}>{t("generatorOlder")}</Button>
      )}
      {isClearing && (
        <Confirm
          title={t("generatorClearTitle")}
          label={t("generatorClear")}
          dangerous
          onConfirm={() => send("generated.clear")}
          onClose={() => setClearing(false)}
        >
          <p>{t("generatorClearWarning")}</p>
        </Confirm>
      )}
    </Card>
  );
}
