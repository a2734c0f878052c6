import { isLogin, type VaultRecord } from "./record.ts";
import { signInAddress } from "./fields/addresses.ts";
import type { Address } from "./fields/common.ts";
import { toOrigin } from "../url/origin.ts";

/** Every address of a login or an account, its own first. Other kinds have none. */
export function addressesOfRecord(record: VaultRecord): Address[] {
  if (!isLogin(record) && record.kind !== "account") return [];
  const [own, others] = [signInAddress(record), record.otherAddresses ?? []];
  const hasRule = (origin: string) => others.some(({ url }) => toOrigin(url) === origin);
  const alsoOn = isLogin(record) ? (record.alsoOn ?? []) : [];
  return [
    ...(own === undefined ? [] : [{ url: own, rule: record.rule }]),
    ...alsoOn.filter((origin) => !hasRule(origin)).map((url): Address => ({ url, rule: "host" })),
    ...others,
  ];
}
