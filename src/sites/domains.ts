/** A host and each domain above it, the longest first: the names that a list may know it by. */
export function domainsAbove(hostname: string): string[] {
  const labels = hostname.split(".");
  return labels.slice(0, -1).map((_, start) => labels.slice(start).join("."));
}

/** What a list says of a host, or else of the nearest domain above it. */
export function entryFor<T>(list: Record<string, T>, hostname: string): T | undefined {
  const domain = domainsAbove(hostname).find((name) => Object.hasOwn(list, name));
  return domain === undefined ? undefined : list[domain];
}
