// For a browser that cannot be asked what a document's Permissions Policy allows.

export const FEATURES = { create: "publickey-credentials-create", get: "publickey-credentials-get" } as const;

const admits = (allowlist: string, origin: string) =>
  allowlist.split(/[\s()'"]+/).some((entry) => ["*", "self", "src", origin].includes(entry));

/** Whether a `Permissions-Policy` header takes the feature from the origin that sent it. */
export function headerDenies(header: string, feature: string, origin: string): boolean {
  const directive = header.split(",").findLast((one) => one.split("=")[0]?.trim() === feature);
  const [, allowlist] = directive?.split(/[=;]/) ?? [];
  return allowlist !== undefined && !admits(allowlist, origin);
}

/** Whether a frame's `allow` attribute takes the feature from a document of its parent's origin. */
export function attributeDenies(allow: string, feature: string, origin: string): boolean {
  return allow.split(";").some((directive) => {
    const [name, ...allowlist] = directive.trim().split(/\s+/);
    return name === feature && allowlist.length > 0 && !admits(allowlist.join(" "), origin);
  });
}
