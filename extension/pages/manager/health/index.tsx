import { ShieldCheck } from "lucide-preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { AuditedLogin } from "../../../../src/health/audit.ts";
import { t, tCount } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { EmptyState } from "../../../ui/empty-state.tsx";
import { Loading } from "../../../ui/loading.tsx";
import { Progress } from "../../../ui/progress.tsx";
import { Section } from "../../../ui/section.tsx";
import { useRequest } from "../../../features/requests/use-request.ts";
import { BREACHES, useCheck, WEAKNESS, type RunningCheck } from "./checks.ts";
import { Overview } from "./overview.tsx";
import { ProblemList } from "./problem-list.tsx";
import { findProblems, keyOf } from "./problems.ts";
import "./health.css";

const countKnown = (passwords: AuditedLogin[], { results }: RunningCheck<unknown>) =>
  results.size === 0 ? 0 : passwords.reduce((count, login) => count + Number(results.has(keyOf(login))), 0);

/** Nothing is sent until the button is pressed, and a password saved afterwards waits for another press. */
function BreachControls({
  check,
  passwords,
  done,
}: {
  check: RunningCheck<number>;
  passwords: AuditedLogin[];
  done: number;
}) {
  const progress = t("healthChecked", done, passwords.length);
  const isPartly = done > 0 && done < passwords.length;
  const start = () => {
    if (!isPartly) BREACHES.results.clear();
    check.start(passwords);
  };
  const againLabel = isPartly ? "healthCheckRest" : "healthCheckAgain";
  const startLabel = done > 0 ? againLabel : "healthCheck";
  return (
    <>
      <ErrorBanner error={check.error} />
      <div class="health-controls row wrap">
        <Button
          variant={done > 0 || check.isRunning ? "secondary" : "primary"}
          onClick={check.isRunning ? check.stop : start}
        >
          {t(check.isRunning ? "uiCancel" : startLabel)}
        </Button>
        <div class="grow">
          {check.isRunning && <Progress label={progress} value={done} max={passwords.length} />}
          <p class="muted small" role="status">
            {!check.isRunning && done > 0 && progress}
          </p>
        </div>
      </div>
    </>
  );
}

function Report({ logins }: { logins: AuditedLogin[] }) {
  // One login for each password.
  const passwords = useMemo(() => [...new Map(logins.map((one) => [keyOf(one), one])).values()], [logins]);
  const weakness = useCheck(WEAKNESS);
  const breaches = useCheck(BREACHES);
  useLayoutEffect(() => weakness.start(passwords), [passwords]);

  const findings = findProblems(logins, weakness.results, breaches.results);
  const { lists } = findings;
  const judged = countKnown(passwords, weakness);
  const looked = countKnown(passwords, breaches);
  return (
    <>
      <Overview findings={findings} total={logins.length} hasBreachResults={looked > 0} />
      <ProblemList
        problem="breached"
        logins={lists.breached}
        isComplete={looked === passwords.length}
        // How often a password was seen would tell which it is.
        note={({ password }) => (password ? tCount("healthSeen", breaches.results.get(password) ?? 0) : "")}
      >
        <BreachControls check={breaches} passwords={passwords} done={looked} />
      </ProblemList>
      <ProblemList
        problem="reused"
        logins={lists.reused}
        isComplete
        note={({ reusedBy }) => t("healthSharedBy", reusedBy)}
      />
      <ProblemList problem="weak" logins={lists.weak} isComplete={judged === passwords.length}>
        <ErrorBanner error={weakness.error} />
        {weakness.isRunning && judged < passwords.length && (
          <Progress label={t("healthChecking")} value={judged} max={passwords.length} />
        )}
      </ProblemList>
      <ProblemList problem="http" logins={lists.http} isComplete />
    </>
  );
}

export function HealthSection() {
  const { value: logins, error } = useRequest("health.audit", {}, ["records"]);
  return (
    <Section title={t("managerHealth")}>
      <ErrorBanner error={error} />
      {!logins && !error && <Loading />}
      {logins?.length === 0 && (
        <EmptyState icon={ShieldCheck} title={t("healthEmpty")}>
          {t("healthEmptyExplained")}
        </EmptyState>
      )}
      {logins && logins.length > 0 && <Report logins={logins} />}
    </Section>
  );
}
