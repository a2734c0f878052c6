import { CircleCheck, ExternalLink } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { AuditedLogin } from "../../../../src/health/audit.ts";
import { entryFor } from "../../../../src/sites/domains.ts";
import type { SiteLists } from "../../../../src/sites/lists.ts";
import { useRequest } from "../../../features/requests/use-request.ts";
import { managerUrl } from "../../../platform/addresses.ts";
import { RecordLabel } from "../../../features/list/record-label.tsx";
import { t } from "../../../platform/text.ts";
import { Card } from "../../../ui/section.tsx";
import { VirtualList } from "../../../ui/virtual-list.tsx";
import type { Problem } from "./problems.ts";

interface ProblemListProps {
  problem: Problem;
  logins: AuditedLogin[];
  /** Every login has been examined, so an empty list is good news. */
  isComplete: boolean;
  note?: (login: AuditedLogin) => string;
  children?: ComponentChildren;
}

const ROW_HEIGHT = 56;

interface RowProps {
  login: AuditedLogin;
  note?: string;
  changeAddresses: SiteLists["changeAddresses"];
}

function Row({ login, note, changeAddresses }: RowProps) {
  const isOnTheWeb = ["https://", "http://"].some((scheme) => login.origin.startsWith(scheme));
  const listed = entryFor(changeAddresses, URL.parse(login.origin)?.hostname ?? "");
  return (
    <>
      <a class="health-login" href={managerUrl("logins", login.id)}>
        <RecordLabel summary={login} />
      </a>
      {note && <span class="health-note muted small">{note}</span>}
      {isOnTheWeb && (
        <a
          class="button secondary compact"
          href={listed?.url ?? `${login.origin}/.well-known/change-password`}
          target="_blank"
          rel="noreferrer"
        >
          {listed?.elsewhere ? t("siteListsChangeOn", listed.elsewhere) : t("healthChangePassword")}
          <ExternalLink />
        </a>
      )}
    </>
  );
}

export function ProblemList({ problem, logins, isComplete, note, children }: ProblemListProps) {
  const title = t(`health_${problem}_title`);
  const { value: changeAddresses = {} } = useRequest("siteLists.changeAddresses", {}, ["siteLists"]);
  const renderRow = (index: number) => {
    const login = logins[index];
    return login && <Row login={login} note={note?.(login)} changeAddresses={changeAddresses} />;
  };
  return (
    <div id={`health-${problem}`} class="health-problem" role="region" aria-label={title} tabIndex={-1}>
      <Card title={title} description={t(`health_${problem}_why`)}>
        {children}
        {logins.length > 0 && (
          <VirtualList
            class="boxed-list"
            label={title}
            count={logins.length}
            rowHeight={ROW_HEIGHT}
            renderRow={renderRow}
          />
        )}
        {logins.length === 0 && isComplete && (
          <p class="health-clear row">
            <CircleCheck />
            {t("healthNone")}
          </p>
        )}
      </Card>
    </div>
  );
}
