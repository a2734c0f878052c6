import type { Passkey } from "../../record/record.ts";
import { guessOrigin } from "../../url/guess.ts";
import { parseUrl } from "../../url/parse.ts";
import { fromAnyBase64, toBase64 } from "../bytes.ts";
import type { DraftPasskey } from "../drafts/draft.ts";
import { toPem } from "../pem.ts";

/** KeePassXC's names for a passkey's attributes. The PRF secret is KeePassDX's. */
const NAME = {
  rpId: "KPEX_PASSKEY_RELYING_PARTY",
  credentialId: "KPEX_PASSKEY_CREDENTIAL_ID",
  userHandle: "KPEX_PASSKEY_USER_HANDLE",
  username: "KPEX_PASSKEY_USERNAME",
  key: "KPEX_PASSKEY_PRIVATE_KEY_PEM",
  backupEligible: "KPEX_PASSKEY_FLAG_BE",
  backedUp: "KPEX_PASSKEY_FLAG_BS",
  prfSecret: "KPEX_PASSKEY_PRF",
  // Strongbox's, which outrank the others where an entry has both.
  otherCredentialId: "KPEX_PASSKEY_GENERATED_USER_ID",
  otherUsername: "KPXC_PASSKEY_USERNAME",
};

export const PASSKEY_FIELDS = Object.values(NAME);

/** A missing flag is on, as it is for KeePassXC since 2.7.12. */
const isOn = (flag: string) => /^(?:1|true|)$/i.test(flag);

export function findPasskey(value: (name: string) => string): DraftPasskey | undefined {
  if (!PASSKEY_FIELDS.some(value)) return undefined;
  const backupEligible = isOn(value(NAME.backupEligible));
  return {
    rpId: value(NAME.rpId) || (parseUrl(guessOrigin(value("URL")) ?? "")?.hostname ?? ""),
    credentialId: value(NAME.otherCredentialId) || value(NAME.credentialId),
    userHandle: value(NAME.userHandle),
    userName: value(NAME.otherUsername) || value(NAME.username),
    key: value(NAME.key),
    prfSecret: value(NAME.prfSecret),
    backupEligible,
    backedUp: backupEligible && isOn(value(NAME.backedUp)),
    areFlagsAssumed: !value(NAME.backupEligible),
  };
}

export function passkeyAttributes(passkey: Passkey): [name: string, value: string, isProtected: boolean][] {
  const { privateKey, prfSecret = "" } = passkey;
  return [
    [NAME.rpId, passkey.rpId, false],
    [NAME.username, passkey.username ?? "", false],
    [NAME.credentialId, passkey.credentialId, true],
    [NAME.userHandle, passkey.userHandle ?? "", true],
    [NAME.key, privateKey ? toPem(privateKey) : "", true],
    [NAME.backupEligible, passkey.backupEligible ? "1" : "0", false],
    [NAME.backedUp, passkey.backedUp ? "1" : "0", false],
    [NAME.prfSecret, toBase64(fromAnyBase64(prfSecret) ?? new Uint8Array()), true],
  ];
}
