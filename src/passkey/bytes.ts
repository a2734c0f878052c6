import { base64urlnopad } from "@scure/base";

export type Bytes = Uint8Array<ArrayBuffer>;

/** WebAuthn's JSON forms and the vault both write bytes as base64url without padding. */
export const toText = (bytes: Uint8Array | ArrayBuffer): string =>
  base64urlnopad.encode(new Uint8Array(bytes));

export const toBytes = (text: string): Bytes => base64urlnopad.decode(text) as Bytes;
