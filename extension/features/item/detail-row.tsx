import { Copy } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { t } from "../../platform/text.ts";
import { IconButton } from "../../ui/button.tsx";
import { copySecret, copyText } from "../clipboard/clipboard.ts";
import { RevealButton, SecretText } from "../../ui/secret-text.tsx";

interface RowProps {
  label: string;
  actions?: ComponentChildren;
  /** Small print under the value. */
  note?: ComponentChildren;
  children?: ComponentChildren;
}

export const DetailRow = ({ label, actions, note, children }: RowProps) => (
  <div class="detail-row">
    <dt>
      <bdi class="clamped">{label}</bdi>
    </dt>
    <dd class="detail-value">{children}</dd>
    {note && <dd class="detail-note muted small">{note}</dd>}
    {actions && <dd class="detail-actions">{actions}</dd>}
  </div>
);

interface ValueProps extends Omit<RowProps, "children"> {
  value: string;
  /** What its buttons call it, when not its label. */
  name?: string;
}

export const TextRow = ({ label, value, name = label, actions, note }: ValueProps) => (
  <DetailRow
    label={label}
    note={note}
    actions={
      <>
        {actions}
        <IconButton small icon={Copy} label={t("uiCopyNamed", name)} onClick={() => copyText(value)} />
      </>
    }
  >
    <bdi class="detail-text clamped">{value}</bdi>
  </DetailRow>
);

export function NotesRow({ notes }: { notes: string }) {
  const copy = <IconButton small icon={Copy} label={t("itemCopyNotes")} onClick={() => copySecret(notes)} />;
  return (
    <DetailRow label={t("loginNotes")} actions={copy}>
      <p class="detail-text" dir="auto">
        {notes}
      </p>
    </DetailRow>
  );
}

export function SecretRow(props: ValueProps & { onCopy?: () => unknown }) {
  const { label, value, name = label, actions, note, onCopy = () => copySecret(value) } = props;
  const [revealed, setRevealed] = useState(false);
  const buttons = (
    <>
      {actions}
      <RevealButton name={name} revealed={revealed} onValue={setRevealed} />
      <IconButton small icon={Copy} label={t("uiCopyNamed", name)} onClick={onCopy} />
    </>
  );
  return (
    <DetailRow label={label} note={note} actions={buttons}>
      <SecretText value={value} revealed={revealed} />
    </DetailRow>
  );
}
