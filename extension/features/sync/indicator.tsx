import { CloudAlert, CloudCheck, RefreshCw } from "lucide-preact";
import type { SyncOverview } from "../../messages/sync.ts";
import { openManager } from "../../platform/addresses.ts";
import { t } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";
import { formatAgo } from "../../ui/format.ts";
import { toastError } from "../../ui/toast.tsx";
import { useOverview } from "./use-overview.ts";
import "./indicator.css";

function appearanceOf({ problem, setAside, passwordAdoptedAt, isSyncing, lastSyncAt }: SyncOverview) {
  if (problem || setAside > 0 || passwordAdoptedAt !== null) {
    return { icon: CloudAlert, label: t("syncNeedsAttention"), class: "sync-attention" };
  }
  if (isSyncing || lastSyncAt === null) return { icon: RefreshCw, label: t("syncRunning") };
  return { icon: CloudCheck, label: t("syncLast", formatAgo(lastSyncAt)) };
}

/** One icon that says how sync is doing and leads to its page. Nothing while sync is off. */
export function SyncIndicator({ onOpen }: { onOpen?: () => void }) {
  const { value: overview } = useOverview();
  const open = onOpen ?? (() => void openManager("sync").catch(toastError));
  return overview ? <IconButton {...appearanceOf(overview)} onClick={open} /> : null;
}
