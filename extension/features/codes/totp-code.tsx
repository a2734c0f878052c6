import { Copy } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { totpCode, type TimedCode } from "../../../src/totp/index.ts";
import { errorText, t, tCount } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";
import { classes } from "../../ui/classes.ts";
import { copySecret } from "../clipboard/clipboard.ts";
import "./totp-code.css";

const ENDING_SECONDS = 5;

/** Draws again as each second of the clock begins, which is when codes change. */
function useNow(): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => setTicks(ticks + 1), 1000 - (Date.now() % 1000));
    return () => clearTimeout(timer);
  }, [ticks]);
  return Date.now();
}

export function TotpCode({ totp }: { totp: string }) {
  const now = useNow();
  let current: TimedCode;
  try {
    current = totpCode(totp, now);
  } catch (error) {
    return <span class="field-error">{errorText(error)}</span>;
  }
  const { code, period, expiresAt } = current;
  const seconds = Math.ceil((expiresAt - now) / 1000);
  const half = code.length % 2 === 0 ? code.length / 2 : code.length;

  return (
    <span class="totp-code row">
      <span class="totp-digits mono grow" dir="ltr">
        <span>{code.slice(0, half)}</span>
        <span>{code.slice(half)}</span>
      </span>
      <span
        class={classes("totp-timer row small", seconds <= ENDING_SECONDS && "ending")}
        role="timer"
        aria-label={tCount("totpSecondsLeft", seconds)}
      >
        {t("totpSeconds", seconds)}
        <span class="totp-dial" style={{ "--left": `${seconds / period}turn` }} />
      </span>
      <IconButton
        small
        icon={Copy}
        label={t("totpCopy")}
        onClick={() => copySecret(totpCode(totp, Date.now()).code)}
      />
    </span>
  );
}
