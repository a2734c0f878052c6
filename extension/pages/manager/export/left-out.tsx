import { ITEM_KINDS } from "../../../../src/record/kinds/index.ts";
import type { LeftOut, LoginPart } from "../../../../src/formats/left-out.ts";
import { useRequest } from "../../../features/requests/use-request.ts";
import { t, tCount } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import "./left-out.css";

interface LeftOutProps {
  kind: "csv" | "exchange";
  withDetails: boolean;
}

function lackedByCsv({ items, loginParts }: LeftOut, withDetails: boolean): string[] {
  const parts = Object.entries(loginParts) as [LoginPart, number][];
  const lacked = parts.filter(([part, count]) => count > 0 && !(withDetails && part === "details"));
  return [
    // Backwards, so that the kinds that sign in stand next to the lines about logins.
    ...ITEM_KINDS.toReversed().flatMap((kind) =>
      items[kind] ? tCount(`kindCount_${kind}`, items[kind]) : [],
    ),
    ...lacked.map(([part, count]) => t(`exportLacks_${part}`, tCount("kindCount_login", count))),
  ];
}

const lackedByExchange = ({ unexchangeable }: LeftOut) =>
  unexchangeable > 0 ? [tCount("exportLacksPasskeys", unexchangeable)] : [];

/** Says, before the file is made, what of this vault it has no place for. */
export function LeftOutNotice({ kind, withDetails }: LeftOutProps) {
  const leftOut = useRequest("export.leftOut", {}, ["records"]).value;
  if (!leftOut) return null;
  const lines = kind === "csv" ? lackedByCsv(leftOut, withDetails) : lackedByExchange(leftOut);
  if (leftOut.attachments > 0) lines.push(tCount("kindCount_attachment", leftOut.attachments));
  if (lines.length === 0) return null;
  return (
    <Banner title={t("exportLeavesOut")}>
      <ul class="left-out" aria-label={t("exportLeavesOut")}>
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {t("exportLeavesOutAdvice")}
    </Banner>
  );
}
