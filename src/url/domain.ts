import { getPublicSuffix } from "tldts";

export interface DomainParts {
  readonly publicSuffix: string | null;
  readonly registrableDomain: string | null;
  readonly subdomain: string | null;
}

export const NO_DOMAIN: DomainParts = { publicSuffix: null, registrableDomain: null, subdomain: null };

const SUFFIX_OPTIONS = { allowPrivateDomains: true, extractHostname: false, detectIp: false };

/** Splits an already parsed domain by the Public Suffix List. A final dot makes another site, so it is kept. */
export function splitDomain(hostname: string): DomainParts {
  const finalDot = hostname.endsWith(".") ? "." : "";
  const name = finalDot ? hostname.slice(0, -1) : hostname;
  const labels = name.split(".");
  const suffix = labels.includes("") ? null : getPublicSuffix(name, SUFFIX_OPTIONS);
  if (!suffix) return NO_DOMAIN;

  const publicSuffix = suffix + finalDot;
  const start = labels.length - suffix.split(".").length - 1;
  if (start < 0) return { ...NO_DOMAIN, publicSuffix };
  return {
    publicSuffix,
    registrableDomain: labels.slice(start).join(".") + finalDot,
    subdomain: labels.slice(0, start).join(".") || null,
  };
}
