import { withDisplayOrigin, type Login } from "./record.ts";

/** What a list shows of a login. It holds no secret. */
export interface LoginSummary extends Pick<
  Login,
  | "id"
  | "origin"
  | "username"
  | "httpRealm"
  | "formActionOrigin"
  | "timesUsed"
  | "timeCreated"
  | "timeLastUsed"
  | "timePasswordChanged"
> {
  displayOrigin: string;
  title: string;
  folder: string;
  hasTotp: boolean;
}

export const summarize = (login: Login): LoginSummary =>
  withDisplayOrigin({
    id: login.id,
    origin: login.origin,
    username: login.username,
    httpRealm: login.httpRealm,
    formActionOrigin: login.formActionOrigin,
    timesUsed: login.timesUsed,
    timeCreated: login.timeCreated,
    timeLastUsed: login.timeLastUsed,
    timePasswordChanged: login.timePasswordChanged,
    title: login.title ?? "",
    folder: login.folder ?? "",
    hasTotp: Boolean(login.totp),
  });
