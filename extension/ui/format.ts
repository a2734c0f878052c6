const UNITS = [
  ["year", 31_536_000],
  ["month", 2_592_000],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
] as const;

const unitFor = (seconds: number) =>
  UNITS.find(([, length]) => seconds >= length) ?? (["second", 1] as const);

/** "30 seconds", "4 hours". */
export function formatDuration(seconds: number): string {
  const [unit, length] = unitFor(seconds);
  return (seconds / length).toLocaleString(undefined, {
    style: "unit",
    unit,
    unitDisplay: "long",
    maximumFractionDigits: 1,
  });
}

/** "now", "5 minutes ago", "yesterday". */
export function formatAgo(time: number): string {
  const seconds = (Date.now() - time) / 1000;
  const [unit, length] = unitFor(seconds);
  const amount = unit === "second" ? 0 : -Math.floor(seconds / length);
  return new Intl.RelativeTimeFormat(undefined, { numeric: "auto" }).format(amount, unit);
}

export const formatDate = (time: number): string =>
  new Date(time).toLocaleDateString(undefined, { dateStyle: "medium" });

export const formatDateTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

const SIZE_UNITS = [
  ["megabyte", 1024 * 1024],
  ["kilobyte", 1024],
] as const;

/** "3 kB", "1.5 MB". Anything less than a kilobyte counts as one. */
export function formatSize(bytes: number): string {
  const [unit, size] = SIZE_UNITS.find(([, least]) => bytes >= least) ?? SIZE_UNITS[1];
  return Math.max(bytes / size, Math.min(bytes, 1)).toLocaleString(undefined, {
    style: "unit",
    unit,
    maximumFractionDigits: 1,
  });
}
