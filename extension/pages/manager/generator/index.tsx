import { Generator } from "../../../features/generator/generator.tsx";
import { t } from "../../../platform/text.ts";
import { Card, Section } from "../../../ui/section.tsx";
import { GeneratedHistory } from "./history.tsx";

export const GeneratorSection = () => (
  <Section title={t("uiGenerator")}>
    <Card>
      <Generator />
    </Card>
    <GeneratedHistory />
  </Section>
);
