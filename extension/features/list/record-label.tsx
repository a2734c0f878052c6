import { Paperclip, Star } from "lucide-preact";
import type { Summary } from "../../../src/record/summary.ts";
import { hasExpired } from "../../../src/record/fields/common.ts";
import { NO_SITE } from "../../../src/record/fields/no-site.ts";
import { t } from "../../platform/text.ts";
import { SiteIcon, SymbolIcon } from "../../ui/site-icon.tsx";
import { kindName, lookOf } from "../item/kind-looks.ts";
import { Origin } from "../origin/origin.tsx";
import { useOriginParts } from "../origin/use-origin-parts.ts";
import "./record-row.css";

export const ROW_HEIGHT = 52;

/** A login, or any other record in a login's terms. */
type Named = Pick<Summary, "origin" | "username" | "httpRealm"> & Partial<Summary>;

const hasSiteLine = ({ kind, origin }: Named) => kind === undefined || origin !== NO_SITE;

/** Logins and accounts of one site share an icon, whatever their subdomain. Other items have their kind's. */
export function RecordIcon({ summary, large }: { summary: Named; large?: boolean }) {
  const { kind, origin, title, username } = summary;
  const domain = useOriginParts(origin)?.domain ?? "";
  if (kind && (kind !== "account" || origin === NO_SITE)) {
    const { icon, hue } = lookOf(kind);
    return <SymbolIcon {...{ icon, hue, large }} />;
  }
  return <SiteIcon name={origin === NO_SITE ? title || username : domain} large={large} />;
}

/** A record's title, or failing that its site, or what else tells it apart. */
export function RecordName({ summary }: { summary: Named }) {
  const { title, origin, kind, detail } = summary;
  if (!title && hasSiteLine(summary)) return <Origin origin={origin} short />;
  return <bdi>{title || detail || kindName(kind)}</bdi>;
}

function secondLine(summary: Named): string {
  const { kind, detail, username, title } = summary;
  if (!kind || hasSiteLine(summary)) return username || detail || t("uiNoUsername");
  return (title && title !== detail && detail) || kindName(kind);
}

function Marks({ summary }: { summary: Named }) {
  const { kind, httpRealm, archived, favourite, hasAttachments } = summary;
  const tags = [
    httpRealm !== null && t("loginHttpAuthTag"),
    kind && hasSiteLine(summary) && kindName(kind),
    summary.hasConflict && t("historyConflictTag"),
    archived && t("itemArchivedTag"),
    hasExpired(summary, Date.now()) && t("itemExpiredTag"),
  ];
  return (
    <>
      {tags.map((tag) => tag && <span class="tag">{tag}</span>)}
      {hasAttachments && <Paperclip role="img" aria-label={t("itemAttachments")} />}
      {favourite && <Star class="starred" role="img" aria-label={t("itemFavourite")} />}
    </>
  );
}

/** A record as every list shows it: its icon, then its title and site over its username or other detail. */
export function RecordLabel({ summary }: { summary: Named }) {
  const { title, origin } = summary;
  const hasSite = hasSiteLine(summary);
  return (
    <span class="record-label">
      <RecordIcon summary={summary} />
      <span class="grow">
        <span class="record-line">
          {(title || !hasSite) && (
            <strong class="truncate" dir="auto">
              {title || <RecordName summary={summary} />}
            </strong>
          )}{" "}
          {hasSite && <Origin origin={origin} short />}
        </span>{" "}
        <span class="record-line second">
          <span class="truncate" dir="auto">
            {secondLine(summary)}
          </span>{" "}
          <Marks summary={summary} />
        </span>
      </span>
    </span>
  );
}

export const RecordPlaceholder = () => (
  <span class="record-label placeholder">
    <span class="visually-hidden">{t("uiLoading")}</span>
  </span>
);
