import { Eye, EyeOff } from "lucide-preact";
import { t } from "../platform/text.ts";
import { IconButton } from "./button.tsx";
import "./secret-text.css";

const MASK = "••••••••••••";
/** Digits, plain symbols and blanks, each marked so that 0 is not read as O. Other scripts stay joined. */
const RUNS = /(\d+)|([!-/:-@[-`{-~]+)|(\s+)|[^\d\s!-/:-@[-`{-~]+/g;
const LONGEST_MARKED = 500;

/** A secret, as dots until it is revealed. The dots do not give its length away. */
export function SecretText({ value, revealed }: { value: string; revealed: boolean }) {
  if (!revealed) return <span class="secret-text masked">{MASK}</span>;
  const marked = () =>
    Array.from(value.matchAll(RUNS), ([run, digits, symbols, blanks]) => (
      <span class={(digits && "digits") || (symbols && "symbols") || (blanks && "blanks")}>{run}</span>
    ));
  return <span class="secret-text mono">{value.length > LONGEST_MARKED ? value : marked()}</span>;
}

interface RevealButtonProps {
  /** What it reveals, to tell it from other such buttons. */
  name: string;
  revealed: boolean;
  onValue: (revealed: boolean) => void;
}

export const RevealButton = ({ name, revealed, onValue }: RevealButtonProps) => (
  <IconButton
    small
    icon={revealed ? EyeOff : Eye}
    label={t(revealed ? "uiHideNamed" : "uiShowNamed", name)}
    onClick={() => onValue(!revealed)}
  />
);
