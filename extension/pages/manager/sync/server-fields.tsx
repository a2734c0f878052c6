import { useRef, useState } from "preact/hooks";
import { KeystileError } from "../../../../src/errors.ts";
import { isSameOrigin } from "../../../../src/sync/webdav/address.ts";
import { findNextcloud, type Nextcloud } from "../../../../src/sync/webdav/nextcloud.ts";
import type { SyncOverview } from "../../../messages/sync.ts";
import { errorText, t } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { SecretField } from "../../../ui/secret-field.tsx";
import { TextField } from "../../../ui/text-field.tsx";

type FieldName = "url" | "password" | "ownPassword" | "primaryPassword";

const FIELD_AT_FAULT: Record<string, FieldName> = {
  SyncBadAddress: "url",
  SyncInsecureAddress: "url",
  SyncNotWebDav: "url",
  SyncIndexPage: "url",
  SyncListingCut: "url",
  SyncRedirected: "url",
  SyncNothingToJoin: "url",
  SyncNewAddressEmpty: "url",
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

const withScheme = (typed: string) => (typed.includes("://") ? typed.trim() : `https://${typed.trim()}`);

function NextcloudHelp({ securityUrl }: Nextcloud) {
  const link = (
    <a href={securityUrl} target="_blank" rel="noreferrer">
      {t("syncNextcloudSecurity")}
    </a>
  );
  return (
    <Banner title={t("syncNextcloudTitle")} actions={link}>
      {t("syncNextcloudExplained")}
    </Banner>
  );
}

/** The folder's address and account. With `saved`, a password left empty stays as it is. */
export function useServerFields(saved?: Pick<SyncOverview, "url" | "username">) {
  const [url, setUrl] = useState(saved?.url ?? "");
  const [username, setUsername] = useState(saved?.username ?? "");
  const [password, setPassword] = useState("");
  const [nextcloud, setNextcloud] = useState<Nextcloud>();
  const latestUrl = useRef(url);
  const looking = useRef<Promise<void>>(undefined);

  function changeUrl(value: string): void {
    latestUrl.current = value;
    setUrl(value);
  }

  async function lookForNextcloud(typed: string): Promise<void> {
    const found = await findNextcloud(withScheme(typed));
    if (!found || latestUrl.current !== typed) return;
    changeUrl(found.folderUrl);
    setNextcloud(found);
  }

  const fields = (error: unknown) => (
    <>
      <TextField
        label={t("syncAddress")}
        type="url"
        dir="ltr"
        value={url}
        onValue={changeUrl}
        onChange={() => {
          looking.current = lookForNextcloud(latestUrl.current);
        }}
        hint={t("syncAddressHint")}
        error={errorAt("url", error)}
        autoFocus
      />
      {nextcloud && isSameOrigin(nextcloud.folderUrl, url) && <NextcloudHelp {...nextcloud} />}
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

  /** Waits for the address to be put right, if that is under way. */
  async function readServer() {
    await looking.current;
    return { url: withScheme(latestUrl.current), username, password: password || undefined };
  }
  return { fields, readServer };
}
