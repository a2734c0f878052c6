import type { AddressFormats, CountryData } from "../../src/address/formats.ts";

async function readPackaged<T>(name: string): Promise<T> {
  const response = await fetch(`/data/${name}.json`);
  return (await response.json()) as T;
}

export const loadAddressFormats = (): Promise<AddressFormats> => readPackaged("addresses");

export const loadPhoneRules = (): Promise<CountryData["phones"]> => readPackaged("phones");

/** Read for each use and not kept, since few checkouts follow one another. */
export async function loadCountryData(): Promise<CountryData> {
  const [formats, phones] = await Promise.all([loadAddressFormats(), loadPhoneRules()]);
  return { formats, phones };
}
