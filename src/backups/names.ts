/** `2026-03-01T09:30:05`, on this device's clock. */
const localTime = (time: number) =>
  new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 19);

const stampOf = (time: number) => localTime(time).replace("T", "-").replaceAll(":", "");

export const dayOf = (time: number): string => localTime(time).slice(0, 10);

export const SERVER_COPY = "keystile-copy.kdbx";
export const DOWNLOADS_FOLDER = "Keystile backups";
export const DOWNLOADS_DESTINATION = "downloads";

interface Named {
  savedAt: number;
  passwordSetAt: number;
  gaps: number;
}

/** Once the vault is lost, the name is all that says which file to take and which password opens it. */
export function backupName({ savedAt, passwordSetAt, gaps }: Named): string {
  const state = gaps > 0 ? "-incomplete" : "";
  return `keystile-${stampOf(savedAt)}${state}-password-of-${stampOf(passwordSetAt)}.kdbx`;
}

/** Whether a download went where it was sent. The browser adds a number to a name that is taken. */
export const isPathOf = (name: string, path: readonly string[]): boolean =>
  path.at(-2) === DOWNLOADS_FOLDER && path.at(-1)?.replace(/ ?\(\d+\)(?=\.kdbx$)/, "") === name;

/** What a backup's name says of it. Any other name says nothing. */
export function readBackupName(name: string): { passwordSetAt?: number; isIncomplete: boolean } {
  const [, incomplete, day] = /^keystile-[\d-]+(incomplete-)?password-of-(\d{4}-\d\d-\d\d)/.exec(name) ?? [];
  return {
    passwordSetAt: (day && new Date(`${day}T12:00`).getTime()) || undefined,
    isIncomplete: Boolean(incomplete),
  };
}
