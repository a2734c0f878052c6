import { useState } from "preact/hooks";
import { KeystileError } from "../../../../src/errors.ts";
import type { SyncOverview } from "../../../messages/sync.ts";
import { errorText, t } from "../../../platform/text.ts";
import { SecretField } from "../../../ui/secret-field.tsx";
import { TextField } from "../../../ui/text-field.tsx";

type FieldName = "url" | "password" | "ownPassword" | "primaryPassword";

const FIELD_AT_FAULT: Record<string, FieldName> = {
  SyncBadAddress: "url",
  SyncInsecureAddress: "url",
  SyncNotWebDav: "url",
  SyncRedirected: "url",
  SyncNothingToJoin: "url",
  SyncLoginRefused: "password",
  WrongPassword: "primaryPassword",
  EmptyPrimaryPassword: "primaryPassword",
};

/** The field that a failure to connect belongs beside, if any. */
export function fieldAtFault(error: unknown): FieldName | undefined {
  if (!(error instanceof KeystileError)) return undefined;
  return error.field === "ownPassword" ? error.field : FIELD_AT_FAULT[error.code];
}

export const errorAt = (field: FieldName, error: unknown) =>
  fieldAtFault(error) === field && errorText(error);

/** The folder's address and account. With `saved`, a password left empty stays as it is. */
export function useServerFields(saved?: Pick<SyncOverview, "url" | "username">) {
  const [url, setUrl] = useState(saved?.url ?? "");
  const [username, setUsername] = useState(saved?.username ?? "");
  const [password, setPassword] = useState("");

  const fields = (error: unknown) => (
    <>
      <TextField
        label={t("syncAddress")}
        type="url"
        dir="ltr"
        value={url}
        onValue={setUrl}
        hint={t("syncAddressHint")}
        error={errorAt("url", error)}
        autoFocus
      />
      <TextField label={t("syncUsername")} value={username} onValue={setUsername} />
      <SecretField
        label={t("syncPassword")}
        value={password}
        onValue={setPassword}
        hint={t(url === saved?.url ? "syncPasswordKept" : "syncPasswordHint")}
        error={errorAt("password", error)}
      />
    </>
  );
  const address = url.includes("://") ? url.trim() : `https://${url.trim()}`;
  return { fields, server: { url: address, username, password: password || undefined } };
}
