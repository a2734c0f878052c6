import { FileUp } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { t } from "../../../platform/text.ts";
import { classes } from "../../../ui/classes.ts";

/** Takes a file dropped anywhere on the page, where the browser would otherwise open it. True while one hovers. */
export function useFileDrop(onFile: ((file: File) => void) | undefined): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) => {
      const ifFile = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        // A key file may be dropped on its own input.
        if (event.target instanceof Element && event.target.matches(".key-file")) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, ifFile, { signal: listening.signal });
    };
    on("dragover", () => setDragging(true));
    on("dragleave", () => setDragging(false));
    on("drop", ({ dataTransfer }) => {
      setDragging(false);
      const file = dataTransfer?.files[0];
      if (file) onFile?.(file);
    });
    return () => listening.abort();
  }, [onFile]);
  return isDragging;
}

export function FilePicker({ isDragging, onFile }: { isDragging: boolean; onFile: (file: File) => void }) {
  return (
    <div class={classes("drop-zone", isDragging && "dragging")}>
      <FileUp />
      <h2>{t("importDrop")}</h2>
      <p class="muted">{t("importStaysHere")}</p>
      <label class="button primary">
        {t("importChoose")}
        <input
          type="file"
          onChange={({ currentTarget }) => {
            const file = currentTarget.files?.[0];
            if (file) onFile(file);
          }}
        />
      </label>
    </div>
  );
}
