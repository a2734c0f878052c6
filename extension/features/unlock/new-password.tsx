import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { t } from "../../platform/text.ts";
import { SecretField } from "../../ui/secret-field.tsx";
import { StrengthMeter } from "../editor/secret-tools.ts";

export const MINIMUM_LENGTH = 10;

interface NewPassword {
  fields: ComponentChildren;
  /** The password, or `null` once the fields have been told to show what is wrong with it. */
  take: () => string | null;
}

type Fault = "short" | "different" | null;

function faultIn(password: string, repeated: string): Fault {
  if ([...password].length < MINIMUM_LENGTH) return "short";
  return password === repeated ? null : "different";
}

/** The two fields in which a primary password is chosen. */
export function useNewPassword(label: string, { autoFocus = false } = {}): NewPassword {
  const [password, setPassword] = useState("");
  const [repeated, setRepeated] = useState("");
  const [fault, setFault] = useState<Fault>(null);
  const edit = (set: (value: string) => void) => (value: string) => {
    set(value);
    setFault(null);
  };

  function take(): string | null {
    const found = faultIn(password, repeated);
    setFault(found);
    return found ? null : password;
  }

  const fields = (
    <>
      <SecretField
        {...{ label, autoFocus }}
        value={password}
        onValue={edit(setPassword)}
        hint={password ? <StrengthMeter password={password} /> : t("vaultPasswordAdvice", MINIMUM_LENGTH)}
        error={fault === "short" && t("vaultPasswordShort", MINIMUM_LENGTH)}
      />
      <SecretField
        label={t("vaultConfirmPassword")}
        value={repeated}
        onValue={edit(setRepeated)}
        error={fault === "different" && t("vaultPasswordsDiffer")}
      />
    </>
  );
  return { fields, take };
}
