import { descriptionOf, isLogin, type VaultRecord } from "./record.ts";
import { signInAddress, type WithAddresses } from "./fields/addresses.ts";
import type { Address } from "./fields/common.ts";
import { toOrigin } from "../url/origin.ts";

/** Every address of a login or an account, its own first. Other kinds have none. */
export function addressesOfRecord(record: VaultRecord): Address[] {
  if (!descriptionOf(record).hasAddresses) return [];
  const { rule, otherAddresses: others = [] }: WithAddresses = record;
  const own = signInAddress(record);
  const hasRule = (origin: string) => others.some(({ url }) => toOrigin(url) === origin);
  const alsoOn = isLogin(record) ? (record.alsoOn ?? []) : [];
  return [
    ...(own === undefined ? [] : [{ url: own, rule }]),
    ...alsoOn.filter((origin) => !hasRule(origin)).map((url): Address => ({ url, rule: "host" })),
    ...others,
  ];
}
