import { decode } from "@msgpack/msgpack";
import { base64urlnopad } from "@scure/base";
import { fromAnyBase64 } from "../bytes.ts";
import { readTime } from "../drafts/dates.ts";
import type { DraftPasskey } from "../drafts/draft.ts";
import { listOf, objectOf, textOf, type Fields } from "./values.ts";

/** COSE's labels for the parts of an elliptic-curve key. */
const LABEL = { x: -2, y: -3, d: -4 };

/** Bytes are written as lists of integers. */
const bytesOf = (value: unknown) =>
  Uint8Array.from(value instanceof Uint8Array ? value : listOf(value).map(Number));
const encoded = (value: unknown) => base64urlnopad.encode(bytesOf(value));

/** `content` is MessagePack around more MessagePack. */
function unpacked(content: unknown): Fields {
  try {
    const outer = objectOf(decode(fromAnyBase64(textOf(content)) ?? []));
    return objectOf(decode(bytesOf(outer.c)));
  } catch {
    // The passkey is then kept with a key that is reported as unusable.
    return {};
  }
}

function webKeyOf(key: unknown): JsonWebKey | undefined {
  const pairs = listOf(objectOf(key).par).map(listOf);
  const part = (label: number) =>
    encoded(objectOf(pairs.find(([name]) => objectOf(name).c === label)?.[1]).c);
  const [x, y, d] = [part(LABEL.x), part(LABEL.y), part(LABEL.d)];
  if (!d) return undefined;
  return y ? { kty: "EC", crv: "P-256", x, y, d } : { kty: "OKP", crv: "Ed25519", x, d };
}

export function readProtonPasskey(passkey: Fields): DraftPasskey {
  const content = unpacked(passkey.content);
  const secrets = objectOf(objectOf(content.ext).hmac_secret);
  return {
    rpId: textOf(passkey.rpId) || textOf(content.rid) || textOf(passkey.domain),
    rpName: textOf(passkey.rpName),
    credentialId: encoded(content.cid) || textOf(passkey.credentialId),
    userHandle: encoded(content.uhd) || textOf(passkey.userHandle) || textOf(passkey.userId),
    userName: textOf(passkey.userName),
    userDisplayName: textOf(passkey.userDisplayName),
    key: webKeyOf(content.key) ?? textOf(passkey.content),
    prfSecret: encoded(secrets.cred_with_uv),
    prfSecretUnverified: encoded(secrets.cred_without_uv),
    counter: Number(content.cnt),
    timeCreated: readTime(passkey.createTime),
  };
}
