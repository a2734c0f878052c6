import { NO_SITE } from "../../../src/login/no-site.ts";
import type { LoginSummary } from "../../../src/login/summary.ts";
import { t } from "../../platform/text.ts";
import { Origin } from "../origin/origin.tsx";
import { SiteIcon } from "../../ui/site-icon.tsx";
import { useOriginParts } from "../origin/use-origin-parts.ts";
import "./login-row.css";

export const ROW_HEIGHT = 52;

type Named = Pick<LoginSummary, "origin" | "username" | "httpRealm"> & { title?: string };

/** Logins of one site share an icon, whatever their subdomain. */
export function LoginIcon({ login, large }: { login: Named; large?: boolean }) {
  const domain = useOriginParts(login.origin)?.domain ?? "";
  return <SiteIcon name={login.origin === NO_SITE ? login.title || login.username : domain} large={large} />;
}

/** A login as every list shows it: its icon, then its title and site over its username. */
export function LoginLabel({ login }: { login: Named }) {
  const { title, username, origin, httpRealm } = login;
  return (
    <span class="login-label">
      <LoginIcon login={login} />
      <span class="grow">
        <span class="login-line">
          {title && (
            <strong class="truncate" dir="auto">
              {title}
            </strong>
          )}{" "}
          <Origin origin={origin} short />
        </span>{" "}
        <span class="login-line second">
          <span class="truncate" dir="auto">
            {username || t("uiNoUsername")}
          </span>{" "}
          {httpRealm !== null && <span class="tag">{t("loginHttpAuthTag")}</span>}
        </span>
      </span>
    </span>
  );
}

export const LoginPlaceholder = () => (
  <span class="login-label placeholder">
    <span class="visually-hidden">{t("uiLoading")}</span>
  </span>
);
