import { t, tCount } from "../../../platform/text.ts";
import { Card } from "../../../ui/section.tsx";
import { PROBLEMS, type Findings, type Problem } from "./problems.ts";

interface OverviewProps {
  findings: Findings;
  total: number;
  hasBreachResults: boolean;
}

const RING_ORDER = [...PROBLEMS, "sound"] as const;
/** In hundredths of the ring, so that one login in thousands can still be seen. */
const THINNEST_ARC = 1.5;
const ARC_GAP = 0.6;

function Ring({ findings: { shares }, total }: Omit<OverviewProps, "hasBreachResults">) {
  const widthOf = (count: number) => (count === 0 ? 0 : Math.max(THINNEST_ARC, (100 * count) / total));
  const whole = Object.values(shares).reduce((sum, count) => sum + widthOf(count), 0);
  let start = 0;
  const arcs = RING_ORDER.filter((name) => shares[name] > 0).map((name) => {
    const width = widthOf(shares[name]);
    start += width;
    return (
      <circle
        class={`is-${name}`}
        r="44"
        pathLength={whole}
        stroke-dasharray={`${width === whole ? width : width - ARC_GAP} ${whole}`}
        stroke-dashoffset={width - start}
      />
    );
  });
  const share = Math.floor((100 * shares.sound) / total) / 100;
  return (
    <div class="health-ring" role="img" aria-label={t("healthRing", shares.sound, total)}>
      <svg viewBox="-50 -50 100 100">
        <circle r="44" />
        {arcs}
      </svg>
      <strong>{shares.pending > 0 ? "…" : share.toLocaleString(undefined, { style: "percent" })}</strong>
      <span class="muted small">{t("healthSound")}</span>
    </div>
  );
}

export function Overview({ findings, total, hasBreachResults }: OverviewProps) {
  const { lists, shares } = findings;
  const troubled = total - shares.sound - shares.pending;
  const goTo = (problem: Problem) => document.getElementById(`health-${problem}`)?.focus();
  const allClear = t(shares.pending > 0 ? "healthChecking" : "healthAllClear");
  return (
    <Card>
      <div class="health-overview">
        <Ring {...{ findings, total }} />
        <div class="stack grow">
          <div>
            <h2>{troubled > 0 ? tCount("healthTroubled", troubled) : allClear}</h2>
            <p class="muted">{tCount("healthTotal", total)}</p>
          </div>
          <div class="health-tiles">
            {PROBLEMS.map((problem) => (
              <button type="button" class={`is-${problem}`} onClick={() => goTo(problem)}>
                {problem === "breached" && !hasBreachResults ? (
                  <span class="muted small">{t("healthNotChecked")}</span>
                ) : (
                  <strong>{lists[problem].length.toLocaleString()}</strong>
                )}{" "}
                <span class="health-key">{t(`health_${problem}`)}</span>
              </button>
            ))}
          </div>
        </div>
      </div>
    </Card>
  );
}
