import { Check, X } from "lucide-preact";
import type { OriginParts } from "../../../../src/url/display.ts";
import type { Comparison } from "../../../messages/editing.ts";
import { t, type TextName } from "../../../platform/text.ts";

interface PartsTableProps {
  comparison: Comparison;
  /** `""` is any action, and `null` an HTTP auth login. */
  savedAction: string | null;
  pageAction: string;
}

const PARTS: [TextName, (parts: OriginParts) => string][] = [
  ["whyScheme", ({ scheme }) => scheme.replace("://", "")],
  ["whySubdomain", ({ subdomain }) => subdomain.slice(0, -1) || t("whyNone")],
  ["loginSite", ({ domain }) => domain],
  ["whyPort", ({ port }) => port.slice(1) || t("whyDefaultPort")],
];

function PartRow({
  name,
  page,
  saved,
  agrees,
}: {
  name: TextName;
  page: string;
  saved: string;
  agrees: boolean;
}) {
  const Mark = agrees ? Check : X;
  return (
    <tr class={agrees ? undefined : "differs"}>
      <th scope="row">
        <Mark role="img" aria-label={t(agrees ? "whySame" : "whyDifferent")} /> {t(name)}
      </th>
      <td>{page}</td>
      <td>{saved}</td>
    </tr>
  );
}

export function PartsTable({ comparison, savedAction, pageAction }: PartsTableProps) {
  return (
    <table class="why-parts">
      <thead>
        <tr>
          <th scope="col">
            <span class="visually-hidden">{t("whyPart")}</span>
          </th>
          <th scope="col">{t("whyPage")}</th>
          <th scope="col">{t("whySaved")}</th>
        </tr>
      </thead>
      <tbody>
        {PARTS.map(([name, read]) => {
          const [page, saved] = [read(comparison.page), read(comparison.saved)];
          return <PartRow {...{ name, page, saved }} agrees={page === saved} />;
        })}
        <PartRow
          name="whyAction"
          page={pageAction}
          saved={savedAction === null ? t("whyNone") : savedAction || t("loginAnyAction")}
          agrees={savedAction === "" || savedAction === pageAction}
        />
      </tbody>
    </table>
  );
}
