import { t } from "../../platform/text.ts";

const MOST_NAMES = 10;

/** The first few names, in quotation marks, and how many more there are. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES);
  const list = shown.map((name) => t("backupQuoted", name)).join(", ");
  return names.length > shown.length ? t("backupAndMore", list, names.length - shown.length) : list;
}
