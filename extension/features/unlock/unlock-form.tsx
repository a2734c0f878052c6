import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { hasCode } from "../../../src/errors.ts";
import { PASSWORD_EVERY_DAYS, PIN_MIN_LENGTH } from "../../../src/vault/crypto/quick-unlock-rules.ts";
import { send } from "../../messages/client.ts";
import { errorText, t, tCount } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Form } from "../../ui/form.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { useAction } from "../../ui/use-action.ts";
import { useRequest } from "../requests/use-request.ts";
import { DeviceButton } from "./device-button.tsx";

interface UnlockFormProps {
  onUnlocked?: () => void;
  /** For a screen that would ask for the primary password anyway. */
  passwordOnly?: boolean;
  asksDeviceAtOnce?: boolean;
  /** Told whether the field is for the PIN. */
  onAsksPin?: (asksPin: boolean) => void;
}

/** Habit types the primary password into the PIN's field, so that is taken too. */
async function unlockWithPinOrPassword(typed: string): Promise<void> {
  try {
    await send("quickUnlock.withPin", { pin: typed });
  } catch (error) {
    if (!typed) throw error;
    await send("vault.unlock", { password: typed }).catch(() => Promise.reject(error as Error));
  }
}

export function UnlockForm({ onUnlocked, passwordOnly, asksDeviceAtOnce, onAsksPin }: UnlockFormProps) {
  const status = useRequest("quickUnlock.status", {}, ["settings"]).value;
  const mayBeSynced = useRequest("sync.wasSetUp", {}).value;
  const [typed, setTyped] = useState("");
  const [newPin, setNewPin] = useState("");
  const [prefersPassword, setPrefersPassword] = useState(false);
  const [wasSubmitted, setSubmitted] = useState(false);
  const input = useRef<HTMLInputElement>(null);

  const quick = passwordOnly || status?.isPasswordDue ? undefined : status;
  const triesLeft = quick?.pinTriesLeft ?? 0;
  const asksPin = triesLeft > 0 && !prefersPassword;
  const offersNewPin = !passwordOnly && status?.wantsPin && status.pinTriesLeft === 0;
  const isNewPinShort = newPin !== "" && [...newPin].length < PIN_MIN_LENGTH;
  useLayoutEffect(() => onAsksPin?.(asksPin), [asksPin]);

  const unlock = useAction(async () => {
    setSubmitted(true);
    if (isNewPinShort) return;
    // Selected, so that a second try replaces it.
    input.current?.select();
    if (asksPin) await unlockWithPinOrPassword(typed);
    else if (newPin) await send("quickUnlock.renewPin", { password: typed, pin: newPin });
    else await send("vault.unlock", { password: typed });
    onUnlocked?.();
  });

  function switchField(): void {
    setPrefersPassword(!prefersPassword);
    setTyped("");
    unlock.clearError();
    input.current?.focus();
  }

  function faultOf(error: unknown): string {
    if (hasCode(error, "WrongPin")) return tCount("quickWrongPin", triesLeft);
    // A locked device cannot sync, so it has not heard of a password changed elsewhere.
    return hasCode(error, "WrongPassword") && mayBeSynced ? t("syncWrongPassword") : errorText(error);
  }

  return (
    <Form onSubmit={unlock.run}>
      <SecretField
        ref={input}
        label={t(asksPin ? "quickPin" : "uiPrimaryPassword")}
        value={typed}
        onValue={setTyped}
        hint={status?.isPasswordDue && t("quickPasswordDue", PASSWORD_EVERY_DAYS)}
        error={Boolean(unlock.error) && faultOf(unlock.error)}
        autoFocus
      />
      {offersNewPin && (
        <SecretField
          label={t("quickNewPinOptional")}
          value={newPin}
          onValue={(pin) => {
            setNewPin(pin);
            setSubmitted(false);
          }}
          maxLength={256}
          hint={t("quickNewPinHint")}
          error={wasSubmitted && isNewPinShort && t("quickPinShort", PIN_MIN_LENGTH)}
        />
      )}
      <Button type="submit" variant="primary" busy={unlock.busy}>
        {t("uiUnlock")}
      </Button>
      {quick?.device && <DeviceButton credential={quick.device} startsAtOnce={asksDeviceAtOnce} />}
      {triesLeft > 0 && (
        <Button variant="link" small onClick={switchField}>
          {t(asksPin ? "quickUsePassword" : "quickUsePin")}
        </Button>
      )}
    </Form>
  );
}
