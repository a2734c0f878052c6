import { DOWNLOADS_DESTINATION } from "../../../../../src/backups/names.ts";
import type { BackupOverview } from "../../../../messages/backups.ts";
import { t, tCount } from "../../../../platform/text.ts";
import { formatDate } from "../../../../ui/format.ts";
import "../../../../ui/disclosure.css";
import "./files.css";

type ListedFile = BackupOverview["files"][number];

function FileRow({ file, hasFolder }: { file: ListedFile; hasFolder: boolean }) {
  const facts = [
    file.isThere === false && t("backupFileGone"),
    tCount("backupItems", file.records),
    file.gaps > 0 && t("backupIncomplete"),
    hasFolder && file.shelf === DOWNLOADS_DESTINATION && t("backupInDownloads"),
    file.hasCurrentPassword
      ? t("backupCurrentPassword")
      : t("backupEarlierPassword", formatDate(file.passwordSetAt)),
  ];
  return (
    <li>
      <span class="mono small">{file.divertedTo ?? file.name}</span>
      <span class="muted small">{facts.filter(Boolean).join(" · ")}</span>
    </li>
  );
}

/** The files that are kept, and which password opens each. */
export function BackupFiles({ files, hasFolder }: { files: ListedFile[]; hasFolder: boolean }) {
  if (files.length === 0) return null;
  const kept = files.filter(({ isThere }) => isThere !== false);
  const earlier = kept.filter(({ hasCurrentPassword }) => !hasCurrentPassword).length;
  return (
    <details class="disclosure">
      <summary>
        {tCount("backupFiles", kept.length)}
        {kept.length < files.length && ` · ${t("backupFilesGone", files.length - kept.length)}`}
        {earlier > 0 && ` · ${tCount("backupFilesEarlier", earlier)}`}
      </summary>
      <ul class="backup-files">
        {files.map((file) => (
          <FileRow key={file.shelf + file.name} {...{ file, hasFolder }} />
        ))}
      </ul>
    </details>
  );
}
