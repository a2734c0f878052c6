import { useEffect, useState } from "preact/hooks";
import {
  PASSWORD_EVERY_DAYS,
  PIN_MIN_LENGTH,
  PIN_TRIES,
} from "../../../../src/vault/crypto/quick-unlock-rules.ts";
import { useLoaded, useRequest } from "../../../features/requests/use-request.ts";
import { canAskDevice, enrol } from "../../../features/unlock/authenticator.ts";
import { WithPassword } from "../../../features/unlock/with-password.tsx";
import { send } from "../../../messages/client.ts";
import { t } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Checkbox } from "../../../ui/checkbox.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { SecretField } from "../../../ui/secret-field.tsx";
import { Card } from "../../../ui/section.tsx";
import { toast, toastError } from "../../../ui/toast.tsx";

function DeviceDialog({ onClose }: { onClose: () => void }) {
  const [leaving] = useState(() => new AbortController());
  useEffect(() => () => leaving.abort(), []);

  async function setUp(password: string): Promise<void> {
    // First, so that a mistyped password leaves no credential behind on the authenticator.
    await send("vault.checkPassword", { password });
    await send("quickUnlock.setDevice", {
      password,
      ...(await enrol(t("quickCredentialName"), leaving.signal)),
    });
    toast(t("quickDeviceOn"));
    onClose();
  }
  return (
    <Dialog title={t("quickDevice")} onClose={onClose}>
      <WithPassword submitLabel={t("uiContinue")} onSubmit={setUp} onCancel={onClose}>
        <p class="muted">{t("quickDeviceNext")}</p>
      </WithPassword>
    </Dialog>
  );
}

function PinDialog({ onClose }: { onClose: () => void }) {
  const [pin, setPin] = useState("");
  const [isShort, setShort] = useState(false);

  async function setUp(password: string): Promise<void> {
    if ([...pin].length < PIN_MIN_LENGTH) return setShort(true);
    await send("quickUnlock.setPin", { password, pin });
    toast(t("quickPinOn"));
    onClose();
  }
  return (
    <Dialog title={t("quickPinOption")} onClose={onClose}>
      <WithPassword submitLabel={t("quickSetPin")} onSubmit={setUp} onCancel={onClose}>
        <SecretField
          label={t("quickNewPin")}
          value={pin}
          onValue={(value) => {
            setPin(value);
            setShort(false);
          }}
          maxLength={256}
          hint={t("quickPinAdvice", PIN_MIN_LENGTH)}
          error={isShort && t("quickPinShort", PIN_MIN_LENGTH)}
        />
      </WithPassword>
    </Dialog>
  );
}

export function QuickUnlockCard() {
  const { value: status, error } = useRequest("quickUnlock.status", {}, ["settings"]);
  const offersDevice = useLoaded(canAskDevice, []).value;
  const [open, setOpen] = useState<"device" | "pin">();
  const close = () => setOpen(undefined);
  const hasPin = Boolean(status?.pinTriesLeft);

  return (
    <Card title={t("quickTitle")} description={t("quickExplained", PASSWORD_EVERY_DAYS)}>
      <ErrorBanner error={error} />
      {status && (offersDevice || status.device) && (
        <Checkbox
          label={t("quickDevice")}
          hint={t("quickDeviceHint")}
          checked={status.device !== null || open === "device"}
          onValue={(isOn) =>
            isOn ? setOpen("device") : void send("quickUnlock.removeDevice").catch(toastError)
          }
        />
      )}
      {status && (
        <Checkbox
          label={t("quickPinOption")}
          hint={status.wantsPin && !hasPin ? t("quickPinEnded") : t("quickPinHint", PIN_TRIES)}
          checked={hasPin || status.wantsPin || open === "pin"}
          onValue={(isOn) => (isOn ? setOpen("pin") : void send("quickUnlock.removePin").catch(toastError))}
        />
      )}
      {open === "device" && <DeviceDialog onClose={close} />}
      {open === "pin" && <PinDialog onClose={close} />}
    </Card>
  );
}
