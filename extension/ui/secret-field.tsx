import { Eye, EyeOff } from "lucide-preact";
import { useState } from "preact/hooks";
import { t } from "../platform/text.ts";
import { IconButton } from "./button.tsx";
import { TextField, type TextFieldProps } from "./text-field.tsx";

/** A masked field that can be revealed, and that warns of Caps Lock. */
export function SecretField({ children, hint, ...props }: TextFieldProps) {
  const [revealed, setRevealed] = useState(false);
  const [capsLock, setCapsLock] = useState(false);
  return (
    <TextField
      {...props}
      type={revealed ? "text" : "password"}
      class={revealed ? "mono" : undefined}
      hint={capsLock ? t("uiCapsLock") : hint}
      onKeyUp={(event) => setCapsLock(event.getModifierState("CapsLock"))}
    >
      <IconButton
        small
        icon={revealed ? EyeOff : Eye}
        label={t(revealed ? "uiHide" : "uiShow")}
        onClick={() => setRevealed(!revealed)}
      />
      {children}
    </TextField>
  );
}
