import { useLayoutEffect } from "preact/hooks";
import browser from "webextension-polyfill";
import { useLoaded } from "../requests/use-request.ts";

const NAME = "isRecoveryKeyUnconfirmed";

/** Set before a recovery key is shown, so that a reload or a closed tab cannot hide that it was never kept. */
export const setKeyUnconfirmed = (isUnconfirmed: boolean): Promise<void> =>
  browser.storage.local.set({ [NAME]: isUnconfirmed });

export function useKeyUnconfirmed(): boolean {
  const { value, reload } = useLoaded(() => browser.storage.local.get(NAME), []);
  useLayoutEffect(() => {
    const onChanged = (changes: object) => NAME in changes && reload();
    browser.storage.local.onChanged.addListener(onChanged);
    return () => browser.storage.local.onChanged.removeListener(onChanged);
  }, []);
  return value?.[NAME] === true;
}
