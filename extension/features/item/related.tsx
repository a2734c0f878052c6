import { ChevronRight } from "lucide-preact";
import type { Summary } from "../../../src/record/summary.ts";
import { t } from "../../platform/text.ts";
import { RecordLabel } from "../list/record-label.tsx";
import { useRequest } from "../requests/use-request.ts";

/** The passkeys of a login or an account, or the other way round. */
export function Related({
  summary: { id, kind },
  onOpen,
}: {
  summary: Summary;
  onOpen: (id: string) => void;
}) {
  const { value: related = [] } = useRequest("records.related", { id }, ["records"]);
  if (related.length === 0) return null;
  return (
    <section class="detail-section">
      <h3>{t(kind === "passkey" ? "detailSameAccount" : "kinds_passkey")}</h3>
      <div class="detail-group">
        {related.map((other) => (
          <button key={other.id} type="button" class="detail-link" onClick={() => onOpen(other.id)}>
            <RecordLabel summary={other} />
            <ChevronRight />
          </button>
        ))}
      </div>
    </section>
  );
}
