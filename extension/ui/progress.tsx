import "./progress.css";

interface ProgressProps {
  label: string;
  /** Left out while the amount of work is unknown. */
  value?: number;
  max?: number;
}

export function Progress({ label, value, max = 1 }: ProgressProps) {
  const percent = value === undefined ? undefined : Math.round((100 * value) / (max || 1));
  return (
    <div class="stack tight">
      <span class="muted small">{label}</span>
      <div class="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
        <div style={percent === undefined ? undefined : { width: `${percent}%` }} />
      </div>
    </div>
  );
}
