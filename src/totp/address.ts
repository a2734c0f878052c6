export type TotpSettings = Record<string, string | number | undefined>;

export interface TotpLabel {
  issuer: string;
  account: string;
}

export const CODE_ADDRESS = /^(?:(?:apple-)?otpauth|otpauth-migration|steam):\/\//i;

export const startsWithScheme = (text: string, scheme: string): boolean =>
  text.slice(0, scheme.length).toLowerCase() === scheme;

/** The settings after the question mark, by lower-case name. A malformed label before it does no harm. */
export function querySettings(address: string): Map<string, string> {
  const query = new URLSearchParams(address.slice(address.indexOf("?") + 1).replaceAll("&amp;", "&"));
  return new Map([...query].map(([name, value]) => [name.toLowerCase(), value.trim()]));
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Whose code an address is for. Both parts are empty for a bare secret. */
export function totpLabel(address: string): TotpLabel {
  const path = unescaped(/^\s*(?:apple-)?otpauth:\/\/\w+\/([^?]*)\?/i.exec(address)?.[1] ?? "");
  const colon = path.indexOf(":");
  const prefix = colon < 0 ? "" : path.slice(0, colon).trim();
  return { issuer: querySettings(address).get("issuer") || prefix, account: path.slice(colon + 1).trim() };
}

/** An `otpauth://` address. Settings without a value are left out. */
export function totpAddress(label: Partial<TotpLabel>, settings: TotpSettings, type = "totp"): string {
  const escaped = (text: string | number) => encodeURIComponent(String(text).toWellFormed());
  const path = [label.issuer, label.account].flatMap((part) => (part ? [escaped(part)] : []));
  const query = Object.entries({ ...settings, issuer: label.issuer }).flatMap(([name, value]) =>
    value ? [`${name}=${escaped(value)}`] : [],
  );
  return `otpauth://${type}/${path.join(":") || "Login"}?${query.join("&")}`;
}
