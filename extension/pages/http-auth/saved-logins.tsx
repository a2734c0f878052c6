import { ChevronRight, UserRound } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { LoginSummary } from "../../../src/record/summary.ts";
import type { PromptView } from "../../messages/http-auth.ts";
import { t } from "../../platform/text.ts";
import { useSettled } from "../../features/settling/use-settled.ts";

const SETTLING_MS = 600;

interface LoginListProps {
  logins: LoginSummary[];
  rejected?: LoginSummary[];
  disabled?: boolean;
  onChoose: (login: LoginSummary) => void;
}

export function LoginList({ logins, rejected = [], disabled, onChoose }: LoginListProps) {
  return (
    <ul class="saved-logins">
      {logins.map((login) => (
        <li key={login.id}>
          <button type="button" class="row" disabled={disabled} onClick={() => onChoose(login)}>
            <UserRound />
            <bdi class="truncate">{login.username || t("uiNoUsername")}</bdi>
            <bdi class="grow truncate muted small">{login.title}</bdi>
            {rejected.includes(login) && <span class="refused small">{t("authRefused")}</span>}
            <ChevronRight />
          </button>
        </li>
      ))}
    </ul>
  );
}

interface SavedLoginsProps {
  logins: PromptView["logins"];
  /** Another site chose the moment at which the window opened. */
  isGuarded: boolean;
  onChoose: (login: LoginSummary) => void;
}

/** No login starts with the focus: the window may open while the user is about to press Enter elsewhere. */
export function SavedLogins({ logins, isGuarded, onChoose }: SavedLoginsProps) {
  const isSettled = useSettled(SETTLING_MS);
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  return (
    <section class="stack tight">
      <h2 ref={heading} tabIndex={-1} class="muted small">
        {t("authSavedLogins")}
      </h2>
      <LoginList
        logins={logins.map(({ login }) => login)}
        rejected={logins.filter(({ wasRejected }) => wasRejected).map(({ login }) => login)}
        disabled={isGuarded && !isSettled}
        onChoose={onChoose}
      />
    </section>
  );
}
