import { useEffect } from "preact/hooks";
import browser from "webextension-polyfill";
import { Origin } from "../../features/origin/origin.tsx";
import { useRequest } from "../../features/requests/use-request.ts";
import { UnlockForm } from "../../features/unlock/unlock-form.tsx";
import { send } from "../../messages/client.ts";
import type { Arguments } from "../../messages/index.ts";
import type { ConsentView } from "../../messages/passkeys.ts";
import { t } from "../../platform/text.ts";
import { Banner, ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Logo } from "../../ui/logo.tsx";
import { useAction } from "../../ui/use-action.ts";
import { Approval } from "./approval.tsx";
import "../../ui/asker.css";
import "./consent-window.css";

/** A browser stops a worker that has been idle for 30 seconds, and the answer would then wait for it to start. */
const KEEP_AWAKE_MS = 20_000;

function headingOf({ method, isExcluded }: ConsentView): string {
  if (isExcluded) return t("passkeyExcludedHeading");
  return t(method === "create" ? "passkeyCreateHeading" : "passkeyGetHeading");
}

/** The site's own name for itself is left out: it could be anyone's. */
function Asker({ view: { origin, rpId, topOrigin, username } }: { view: ConsentView }) {
  const isOwnDomain = `.${new URL(origin).hostname}`.endsWith(`.${rpId}`);
  return (
    <dl class="asker">
      <dt>{t("passkeySite")}</dt>
      <dd>
        <Origin origin={origin} short wrap />
      </dd>
      {!isOwnDomain && (
        <>
          <dt>{t("passkeyRelyingParty")}</dt>
          <dd>
            <Origin origin={`https://${rpId}`} short wrap />
          </dd>
        </>
      )}
      {topOrigin && (
        <>
          <dt>{t("passkeyInside")}</dt>
          <dd>
            <Origin origin={topOrigin} short wrap />
          </dd>
        </>
      )}
      {username !== undefined && (
        <>
          <dt>{t("passkeyAccount")}</dt>
          <dd class="site-text" title={username}>
            <bdi>{username || t("uiNoUsername")}</bdi>
          </dd>
        </>
      )}
    </dl>
  );
}

function Question({ view, requestId }: { view: ConsentView; requestId: string }) {
  if (view.isLocked) {
    return (
      <>
        <p class="muted">{t(view.method === "create" ? "passkeyUnlockToSave" : "passkeyUnlockToSignIn")}</p>
        <UnlockForm passwordOnly={view.needsPassword} />
      </>
    );
  }
  if (view.method === "get" && view.passkeys.length === 0) return <Banner>{t("passkeyNone")}</Banner>;
  return <Approval {...{ view, requestId }} />;
}

/**
 * The user's click in the page has expired by the time they choose here. Chromium counts a message that an extension
 * sends during a click as user activation in the document that receives it.
 */
const passClickTo = ({ tabId, documentId }: NonNullable<ConsentView["needsClickIn"]>) =>
  browser.tabs.sendMessage(tabId, {}, { documentId } as object).catch(() => undefined);

export function ConsentWindow({ requestId }: { requestId: string }) {
  const { value: view, error } = useRequest("passkeys.consent", { requestId }, [
    "vault",
    "records",
    "settings",
  ]);
  const declining = useAction(async (how: Arguments<"passkeys.decline">["how"]) => {
    if (how !== "cancel" && view?.needsClickIn) await passClickTo(view.needsClickIn);
    await send("passkeys.decline", { requestId, how });
  });

  useEffect(() => {
    const cancelOnEscape = ({ key }: KeyboardEvent) => key === "Escape" && declining.run("cancel");
    addEventListener("keydown", cancelOnEscape);
    return () => removeEventListener("keydown", cancelOnEscape);
  }, []);

  useEffect(() => {
    const timer = setInterval(
      () => void send("passkeys.consent", { requestId }).catch(() => undefined),
      KEEP_AWAKE_MS,
    );
    return () => clearInterval(timer);
  }, []);

  if (view === undefined && !error) return null;
  return (
    <main class="consent stack">
      <header class="row">
        <Logo size={28} />
        <h1>{view ? headingOf(view) : t("passkeyWindowTitle")}</h1>
      </header>
      <ErrorBanner error={error ?? declining.error} />
      {view === null && <Banner>{t("passkeyOver")}</Banner>}
      {view && <Asker view={view} />}
      {view && <Question {...{ view, requestId }} />}
      <footer class="stack tight">
        {view === null ? (
          <Button onClick={() => close()}>{t("uiClose")}</Button>
        ) : (
          <div class="row">
            <Button onClick={() => declining.run("browser")}>{t("passkeyUseBrowser")}</Button>
            <Button onClick={() => declining.run("cancel")}>{t("uiCancel")}</Button>
          </div>
        )}
        {view && !view.isLocked && !view.isPrivate && (
          <Button variant="link" small onClick={() => declining.run("browserAlways")}>
            {t("passkeyUseBrowserAlways")}
          </Button>
        )}
      </footer>
    </main>
  );
}
