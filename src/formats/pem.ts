import { fromAnyBase64, toBase64 } from "./bytes.ts";

/** Also takes the base64 alone. */
export const fromPem = (text: string) => fromAnyBase64(text.replace(/-----[A-Z ]+-----/g, ""));

export function toPem(privateKey: string): string {
  const lines = toBase64(fromAnyBase64(privateKey) ?? new Uint8Array()).match(/.{1,64}/g) ?? [];
  return ["-----BEGIN PRIVATE KEY-----", ...lines, "-----END PRIVATE KEY-----", ""].join("\n");
}
