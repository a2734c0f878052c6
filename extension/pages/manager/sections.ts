import {
  CopyCheck,
  FileDown,
  FileUp,
  KeyRound,
  RefreshCw,
  Settings,
  ShieldCheck,
  Trash2,
  WandSparkles,
  type LucideIcon,
} from "lucide-preact";
import type { ComponentType } from "preact";
import type { ManagerSection } from "../../platform/addresses.ts";
import type { TextName } from "../../platform/text.ts";
import { lazy } from "../../ui/lazy.tsx";
import { RecordsSection } from "./records/index.tsx";

export interface SectionEntry {
  name: ManagerSection;
  label: TextName;
  icon: LucideIcon;
  View: ComponentType<{ detail?: string; query: string }>;
}

export const RECORDS: SectionEntry = {
  name: "logins",
  label: "managerAll",
  icon: KeyRound,
  View: RecordsSection,
};

const section = (
  name: ManagerSection,
  label: TextName,
  icon: LucideIcon,
  load: () => Promise<SectionEntry["View"]>,
) => ({
  name,
  label,
  icon,
  View: lazy(load),
});

/** The other sections, in the order of the side bar. */
export const SECTIONS: SectionEntry[] = [
  section(
    "generator",
    "uiGenerator",
    WandSparkles,
    async () => (await import("./generator/index.tsx")).GeneratorSection,
  ),
  section(
    "health",
    "managerHealth",
    ShieldCheck,
    async () => (await import("./health/index.tsx")).HealthSection,
  ),
  section(
    "duplicates",
    "managerDuplicates",
    CopyCheck,
    async () => (await import("./duplicates/index.tsx")).DuplicatesSection,
  ),
  section("trash", "managerTrash", Trash2, async () => (await import("./trash/index.tsx")).TrashSection),
  section(
    "import",
    "managerImport",
    FileDown,
    async () => (await import("./import/index.tsx")).ImportSection,
  ),
  section("export", "managerExport", FileUp, async () => (await import("./export/index.tsx")).ExportSection),
  section("sync", "syncTitle", RefreshCw, async () => (await import("./sync/index.tsx")).SyncSection),
  section(
    "settings",
    "uiSettings",
    Settings,
    async () => (await import("./settings/index.tsx")).SettingsSection,
  ),
];
