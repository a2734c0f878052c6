import type { Entities, Escaped } from "../../../../src/formats/csv/entities.ts";
import { t } from "../../../platform/text.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Checkbox } from "../../../ui/checkbox.tsx";

interface EntitiesQuestionProps {
  escaped: Escaped;
  chosen: Entities | undefined;
  onChoose: (entities: Entities) => void;
}

const SHOWN_LENGTH = 80;

/** The part of a long value where its two readings begin to differ. */
function excerpt(value: string): string {
  const start = Math.max(0, value.search(/[&<>"']/) - SHOWN_LENGTH / 2);
  return value.slice(start, start + SHOWN_LENGTH);
}

export function EntitiesQuestion({ escaped, chosen, onChoose }: EntitiesQuestionProps) {
  const title = t("importEntitiesTitle", escaped.name);
  const readings = { decode: escaped.decoded, literal: escaped.literal };
  return (
    <Banner tone={chosen ? "info" : "warning"} title={title}>
      <div class="stack tight" role="radiogroup" aria-label={title}>
        <p>{t("importEntitiesWhy")}</p>
        {(["decode", "literal"] as const).map((entities) => (
          <Checkbox
            key={entities}
            radioGroup="entities"
            label={<bdi class="mono">{excerpt(readings[entities])}</bdi>}
            checked={chosen === entities}
            onValue={() => onChoose(entities)}
          />
        ))}
      </div>
    </Banner>
  );
}
