import { Generator } from "../../secrets/generator.tsx";
import { t } from "../../text.ts";
import { Card, Section } from "../../ui/section.tsx";
import { GeneratedHistory } from "./history.tsx";

export const GeneratorSection = () => (
  <Section title={t("uiGenerator")}>
    <Card>
      <Generator />
    </Card>
    <GeneratedHistory />
  </Section>
);
