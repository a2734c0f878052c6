// Text that stands for other text in an export. Readers resolve it, and the worker recognises it in earlier imports.

/** KeePass's `{REF:P@I:…}`, `{S:Name}` and `{USERNAME}`. */
export const PLACEHOLDER =
  /\{(?:REF:([TUPANI])@([TUPANIO]):([^{}]+)|S:([^{}]+)|(TITLE|USERNAME|PASSWORD|URL|NOTES))\}/gi;

export const hasPlaceholder = (text: string): boolean => text.includes("{") && text.search(PLACEHOLDER) >= 0;

const CHARACTERS: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", "#039": "'" };

/** The HTML entities that LastPass writes. */
export const decodeEntities = (text: string): string =>
  text.replace(/&(amp|lt|gt|quot|#0?39);/g, (whole, name: string) => CHARACTERS[name] ?? whole);

/** RoboForm puts an apostrophe before some values, so that a spreadsheet takes the cell for text. */
export const withoutTextMark = (text: string): string => text.replace(/^'(?=[@'])/, "");

/** All that KeePassXC replaces when it shows, copies or fills a field. Version 2.7.4 has no way to escape one. */
const REPLACED_BY_KEEPASSXC =
  /\{(?:TITLE|USERNAME|PASSWORD|URL|NOTES|TOTP|TIMEOTP|UUID|DB_DIR|DT_\w+|(?:S|URL|REF|T-CONV|T-REPLACE-RX):[^{}]*)\}/i;

export const isAlteredByKeePassXC = (text: string): boolean => REPLACED_BY_KEEPASSXC.test(text);
