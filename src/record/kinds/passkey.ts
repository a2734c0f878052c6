import type { ItemBase, KindDescription } from "./description.ts";

/** Bytes are in base64url, without padding. */
export interface Passkey extends ItemBase {
  kind: "passkey";
  rpId: string;
  rpName?: string;
  credentialId: string;
  userHandle?: string;
  username?: string;
  userDisplayName?: string;
  /** PKCS#8. Missing when an import brought no usable key. */
  privateKey?: string;
  /** The COSE algorithm, such as -7 for ES256. */
  algorithm?: number;
  /** The secret behind the PRF extension when the user was verified, and the one when not. */
  prfSecret?: string;
  prfSecretUnverified?: string;
  backupEligible: boolean;
  backedUp: boolean;
  discoverable: boolean;
  /** It never falls. */
  counter: number;
  /** The site has signalled that it no longer accepts this passkey. It is kept, but not offered. */
  hiddenBySite?: boolean;
}

export const passkey = {
  fields: [
    { name: "rpId", type: "domain", required: true },
    { name: "rpName", type: "text" },
    { name: "username", type: "text" },
    { name: "userDisplayName", type: "text" },
    { name: "credentialId", type: "bytes", required: true, internal: true },
    { name: "userHandle", type: "bytes", internal: true },
    { name: "privateKey", type: "bytes", secret: true, internal: true },
    { name: "algorithm", type: "integer", internal: true },
    { name: "prfSecret", type: "bytes", secret: true, internal: true },
    { name: "prfSecretUnverified", type: "bytes", secret: true, internal: true },
    { name: "backupEligible", type: "flag", fallback: true, internal: true },
    { name: "backedUp", type: "flag", fallback: true, internal: true },
    { name: "discoverable", type: "flag", fallback: true, internal: true },
    { name: "counter", type: "count", fallback: 0, internal: true, neverFalls: true },
    { name: "hiddenBySite", type: "flag", internal: true },
  ],
  area: "sites",
  isMadeBySite: true,
  identifiedBy: ["rpId", "credentialId", "privateKey"],
  origin: ({ rpId }) => `https://${rpId}`,
  detail: ({ username, userDisplayName }) => username || userDisplayName,
} as const satisfies KindDescription<Passkey>;
