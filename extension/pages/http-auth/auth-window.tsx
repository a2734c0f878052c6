import { useEffect, useState } from "preact/hooks";
import type { LoginSummary } from "../../../src/record/summary.ts";
import { send } from "../../messages/client.ts";
import type { PromptAnswer, PromptView } from "../../messages/http-auth.ts";
import { t } from "../../platform/text.ts";
import { Banner, ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Logo } from "../../ui/logo.tsx";
import { Origin } from "../../features/origin/origin.tsx";
import { UnlockForm } from "../../features/unlock/unlock-form.tsx";
import { useAction } from "../../ui/use-action.ts";
import { useRequest } from "../../features/requests/use-request.ts";
import { ConfirmPassword } from "./confirm-password.tsx";
import { OtherLogins } from "./other-logins.tsx";
import { SavedLogins } from "./saved-logins.tsx";
import { TypedLogin } from "./typed-login.tsx";
import "../../ui/asker.css";
import "./auth-window.css";

const ENDINGS = { reload: "authReload", unconfirmed: "authUnconfirmed", unsaved: "authUnsaved" } as const;

const endingOf = ({ stage }: PromptView) =>
  stage in ENDINGS ? ENDINGS[stage as keyof typeof ENDINGS] : null;

/** The realm is the server's own text, so it is labelled as such and kept apart from the address. */
function Challenger({ prompt: { origin, realm, isProxy, isExposed, startedBy } }: { prompt: PromptView }) {
  return (
    <>
      <dl class="asker">
        <dt>{t(isProxy ? "authProxy" : "authSite")}</dt>
        <dd>
          {isProxy ? <strong>{origin.replace("moz-proxy://", "")}</strong> : <Origin origin={origin} wrap />}
        </dd>
        {realm && (
          <>
            <dt>{t("authRealm")}</dt>
            <dd class="site-text" title={realm}>
              <bdi>{realm}</bdi>
            </dd>
          </>
        )}
        {startedBy && (
          <>
            <dt>{t("authStartedBy")}</dt>
            <dd>{startedBy === "null" ? t("authHiddenStarter") : <Origin origin={startedBy} wrap />}</dd>
          </>
        )}
      </dl>
      {startedBy && (
        <Banner tone="warning" title={t(startedBy === "null" ? "authHiddenStarterWarning" : "authOtherSite")}>
          {t("authOtherSiteAdvice")}
        </Banner>
      )}
      {isExposed && <Banner tone="warning">{t("authExposed")}</Banner>}
    </>
  );
}

/** No button has the focus, since the user's Enter was meant for signing in. */
function Unconfirmed({ promptId }: { promptId: string }) {
  const saving = useAction(() => send("auth.confirm", { promptId }));
  return (
    <>
      <ErrorBanner error={saving.error} />
      <Banner tone="danger">{t("authUnconfirmed")}</Banner>
      <Button busy={saving.busy} onClick={saving.run}>
        {t("authSaveAnyway")}
      </Button>
    </>
  );
}

function Question({ prompt, promptId }: { prompt: PromptView; promptId: string }) {
  const answering = useAction((answer: PromptAnswer) => send("auth.answer", { promptId, answer }));
  const busy = answering.busy || prompt.stage === "checking";
  const onAnswer = (answer: PromptAnswer) => busy || answering.run(answer);
  const wasRejected = prompt.stage === "rejected" || prompt.logins.some((one) => one.wasRejected);
  const [confirmingId, setConfirmingId] = useState<string>();
  const onChoose = ({ id, reprompt }: LoginSummary) =>
    reprompt ? setConfirmingId(id) : onAnswer({ loginId: id });
  const ending = endingOf(prompt);
  const awaitsUnlock = prompt.isLocked && prompt.stage === "unsaved";

  if (prompt.stage === "unconfirmed") return <Unconfirmed promptId={promptId} />;
  if (ending && !awaitsUnlock)
    return <Banner tone={prompt.stage === "reload" ? "info" : "danger"}>{t(ending)}</Banner>;
  if (prompt.isLocked) {
    return (
      <>
        <p class="muted">{t(awaitsUnlock ? "authUnlockToSave" : "authLocked")}</p>
        <UnlockForm />
      </>
    );
  }
  if (confirmingId) {
    const onBack = () => setConfirmingId(undefined);
    const onConfirmed = () => {
      onBack();
      void onAnswer({ loginId: confirmingId });
    };
    return <ConfirmPassword loginId={confirmingId} {...{ onConfirmed, onBack }} />;
  }
  return (
    <>
      <ErrorBanner error={answering.error} />
      {wasRejected && !busy && (
        <Banner tone="danger">{t(prompt.stage === "rejected" ? "authRejected" : "authSavedRejected")}</Banner>
      )}
      {prompt.logins.length > 0 && (
        <SavedLogins logins={prompt.logins} isGuarded={prompt.startedBy !== undefined} onChoose={onChoose} />
      )}
      {prompt.hasOtherLogins && <OtherLogins {...{ promptId, onChoose }} />}
      <TypedLogin {...{ prompt, busy, onAnswer }} />
    </>
  );
}

export function AuthWindow({ promptId }: { promptId: string }) {
  const { value: prompt, error } = useRequest("auth.prompt", { promptId }, ["auth", "vault", "records"]);
  const declining = useAction((useBrowser: boolean) => send("auth.decline", { promptId, useBrowser }));

  useEffect(() => {
    const cancelOnEscape = ({ key }: KeyboardEvent) => key === "Escape" && declining.run(false);
    addEventListener("keydown", cancelOnEscape);
    return () => removeEventListener("keydown", cancelOnEscape);
  }, []);

  const isOver = prompt === null || (prompt && endingOf(prompt));
  return (
    <main class="auth-window stack">
      <header class="row">
        <Logo size={28} />
        <h1>{t(prompt?.isProxy ? "authProxyHeading" : "authHeading")}</h1>
      </header>
      <ErrorBanner error={error ?? declining.error} />
      {prompt === null && <Banner>{t("authOver")}</Banner>}
      {prompt && <Challenger prompt={prompt} />}
      {prompt && <Question {...{ prompt, promptId }} />}
      <footer class="row wrap">
        {isOver ? (
          <Button onClick={() => close()}>{t("uiClose")}</Button>
        ) : (
          <>
            <Button variant="link" onClick={() => declining.run(true)}>
              {t("authUseBrowser")}
            </Button>
            <Button onClick={() => declining.run(false)}>{t("uiCancel")}</Button>
          </>
        )}
      </footer>
    </main>
  );
}
