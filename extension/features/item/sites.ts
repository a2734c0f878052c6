import type { WithAddresses } from "../../../src/record/fields/addresses.ts";
import type { Address } from "../../../src/record/fields/common.ts";

/** Stored addresses are in their standard form, so a page can tell this without a URL parser. */
export const isOn = (url: string, origin: string): boolean => url === origin || url.startsWith(`${origin}/`);

/** The sign-in address, where it is more than the origin. */
export const wholeAddress = ({ url, origin = "" }: WithAddresses): string | undefined =>
  url !== undefined && isOn(url, origin) && url.length > origin.length + 1 ? url : undefined;

/** A record's further addresses as one list. An origin in `alsoOn` is an address limited to its host. */
export function furtherAddresses({
  alsoOn = [],
  otherAddresses = [],
  rule,
}: WithAddresses): Required<Address>[] {
  const plain = alsoOn.filter((origin) => !otherAddresses.some(({ url }) => isOn(url, origin)));
  return [
    ...otherAddresses.map((address) => ({ url: address.url, rule: address.rule ?? "site" })),
    ...plain.map((url) => ({ url, rule: rule === "never" ? rule : ("host" as const) })),
  ];
}
