import { useState } from "preact/hooks";
import { useSettled } from "../../features/settling/use-settled.ts";
import { send } from "../../messages/client.ts";
import type { ConsentView } from "../../messages/passkeys.ts";
import { errorText, t } from "../../platform/text.ts";
import { Banner, ErrorBanner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { Form } from "../../ui/form.tsx";
import { formatDate } from "../../ui/format.ts";
import { SecretField } from "../../ui/secret-field.tsx";
import { useAction } from "../../ui/use-action.ts";

/** The page chooses when the window opens, so a click or a key that was meant for the page must not count. */
const SETTLING_MS = 400;

interface AccountsProps {
  passkeys: ConsentView["passkeys"];
  chosenId?: string;
  onChoose: (id: string) => void;
}

function Accounts({ passkeys, chosenId, onChoose }: AccountsProps) {
  return (
    <fieldset class="accounts">
      <legend class="muted small">{t("passkeyAccount")}</legend>
      {passkeys.map(({ id, username, title, timeCreated }) => (
        <Checkbox
          key={id}
          radioGroup="passkey"
          label={<bdi>{username || t("uiNoUsername")}</bdi>}
          hint={[title, timeCreated && t("passkeySavedOn", formatDate(timeCreated))]
            .filter(Boolean)
            .join(" · ")}
          checked={id === chosenId}
          onValue={() => onChoose(id)}
        />
      ))}
    </fieldset>
  );
}

function CreationNotes({ view }: { view: ConsentView }) {
  if (view.isExcluded) return <p>{t("passkeyExcluded")}</p>;
  const hasEarlier = view.passkeys.length > 0;
  return (
    <>
      {hasEarlier ? (
        <Banner>{t("passkeyEarlierKept")}</Banner>
      ) : (
        <p class="muted">{t("passkeyExplanation")}</p>
      )}
      {view.isPrivate && <Banner>{t("passkeyPrivate")}</Banner>}
    </>
  );
}

function actionOf({ method, isExcluded }: ConsentView): string {
  if (isExcluded) return t("passkeyOk");
  return t(method === "create" ? "passkeySave" : "passkeySignIn");
}

export function Approval({ view, requestId }: { view: ConsentView; requestId: string }) {
  const [pickedId, setPickedId] = useState<string>();
  const [password, setPassword] = useState("");
  const isSettled = useSettled(SETTLING_MS);

  const offered = view.method === "get" ? view.passkeys : [];
  const chosen = offered.find(({ id }) => id === pickedId) ?? offered[0];
  const needsPassword = !view.isExcluded && (chosen ?? view).needsPassword;
  const approving = useAction(() => send("passkeys.approve", { requestId, passkeyId: chosen?.id, password }));

  return (
    <Form class="approval stack" onSubmit={approving.run}>
      {chosen ? (
        <Accounts passkeys={offered} chosenId={chosen.id} onChoose={setPickedId} />
      ) : (
        <CreationNotes view={view} />
      )}
      {needsPassword && (
        <SecretField
          label={t("uiPrimaryPassword")}
          value={password}
          onValue={setPassword}
          error={Boolean(approving.error) && errorText(approving.error)}
          autoFocus
        />
      )}
      {!needsPassword && <ErrorBanner error={approving.error} />}
      <Button type="submit" variant="primary" disabled={!isSettled} busy={approving.busy}>
        {actionOf(view)}
      </Button>
    </Form>
  );
}
