import { ChevronRight } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Kind } from "../../../../src/record/record.ts";
import { t, type TextName } from "../../../platform/text.ts";
import { classes } from "../../../ui/classes.ts";
import { VirtualList } from "../../../ui/virtual-list.tsx";

export interface Line {
  row: number;
  name: string;
  kind?: Kind;
  username?: string;
  reasons?: TextName[];
}

export type GroupName = "New" | "Merged" | "Unchanged" | "Repaired" | "LeftOut";

interface GroupProps {
  group: GroupName;
  lines: Line[];
  startsOpen: boolean;
  /** Only a table has rows. Other files' entries are counted in order. */
  isTable: boolean;
}

const LINE_HEIGHT = 48;
/** Room for two lines of reasons. */
const REASON_HEIGHT = 64;

export function Group({ group, lines, startsOpen, isTable }: GroupProps) {
  const [isOpen, setOpen] = useState(startsOpen);
  const label = t(`importGroup${group}`, lines.length);
  const heading = (
    <>
      <ChevronRight />
      <strong>{label}</strong> <span class="muted">{t(`importAbout${group}`)}</span>
    </>
  );
  if (lines.length === 0) return <div class="import-group-heading none">{heading}</div>;

  function renderLine(index: number) {
    const { row, name, kind, username, reasons } = lines[index] as Line;
    const detail = reasons?.map((reason) => t(reason)).join(" ") ?? username;
    return (
      <div class="import-line">
        <span class="muted small">{t(isTable ? "importRow" : "importEntry", row)}</span>{" "}
        <div class="grow">
          {name && (
            <div class="truncate">
              <bdi>{name}</bdi>
            </div>
          )}{" "}
          <div class={classes(reasons ? "import-reasons" : "truncate", name && "muted small")} title={detail}>
            <bdi>{detail}</bdi>
          </div>
        </div>
        {kind && <span class="muted small import-kind">{t(`kind_${kind}`)}</span>}
      </div>
    );
  }
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class="import-group-heading">{heading}</summary>
      {isOpen && (
        <VirtualList
          class="import-lines"
          label={label}
          count={lines.length}
          rowHeight={lines[0]?.reasons ? REASON_HEIGHT : LINE_HEIGHT}
          renderRow={renderLine}
        />
      )}
    </details>
  );
}
