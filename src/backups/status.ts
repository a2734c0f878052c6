import type { CheckedGeneration } from "./destinations.ts";
import type { BackupState, Progress } from "./state.ts";

export type BackupTrouble =
  | { kind: "needsPassword" | "stale" | "missedFolder" | "incomplete" | "missing" | "diverted" }
  | { kind: "failed" | "copyFailed"; code: string };

export interface AutoBackupStatus {
  isOn: boolean;
  /** The most pressing, if there is any. */
  trouble: BackupTrouble | null;
  files: (CheckedGeneration & { hasCurrentPassword: boolean })[];
  /** `null` while sync is off. */
  copy: { isOn: boolean; savedAt: number | null } | null;
}

export interface Circumstances {
  now: number;
  /** The state's files, each looked for. */
  files: CheckedGeneration[];
  passwordStamp: string;
  passwordSetAt: number | undefined;
  /** The sync folder's address, while sync is on. */
  syncUrl: string | undefined;
}

export const STALE_DAYS = 3;
const STALE_MS = STALE_DAYS * 24 * 60 * 60 * 1000;

/** A copy was agreed to for one folder, and is never sent to another. */
export const copyAt = ({ copy }: BackupState, syncUrl: string | undefined): Progress | undefined =>
  copy?.url === syncUrl ? copy : undefined;

function troubleOf(state: BackupState, circumstances: Circumstances): BackupTrouble | null {
  const { key, disk } = state;
  const { now, files, passwordStamp, syncUrl } = circumstances;
  if (!key) return null;
  if (key.passwordStamp !== passwordStamp) return { kind: "needsPassword" };
  if (disk.problem) return { kind: "failed", code: disk.problem };
  if (files[0]?.isThere === false) return { kind: "missing" };
  if (now - (disk.changedAt ?? now) >= STALE_MS) return { kind: "stale" };
  const code = copyAt(state, syncUrl)?.problem;
  if (code) return { kind: "copyFailed", code };
  if (disk.missedFolder) return { kind: "missedFolder" };
  if (files[0]?.divertedTo) return { kind: "diverted" };
  if (files[0]?.unrestorable) return { kind: "incomplete" };
  // Damage is counted for good, so only new gaps are news.
  return (files[0]?.gaps ?? 0) > (files[1]?.gaps ?? 0) ? { kind: "incomplete" } : null;
}

export function statusOf(state: BackupState, circumstances: Circumstances): AutoBackupStatus {
  const { key } = state;
  const { files, passwordStamp, passwordSetAt, syncUrl } = circumstances;
  const currentSince = key?.passwordStamp === passwordStamp ? key.passwordSetAt : passwordSetAt;
  const copy = copyAt(state, syncUrl);
  return {
    isOn: key !== undefined,
    trouble: troubleOf(state, circumstances),
    files: files.map((file) => ({ ...file, hasCurrentPassword: file.passwordSetAt === currentSince })),
    copy: syncUrl === undefined ? null : { isOn: copy !== undefined, savedAt: copy?.savedAt ?? null },
  };
}
