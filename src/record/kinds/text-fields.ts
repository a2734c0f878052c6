import type { FieldSpec } from "./description.ts";
import { KINDS, type Kind } from "./index.ts";

type OwnField = (typeof KINDS)[Kind]["fields"][number];

/** The kinds' own fields that are shown and edited as text. Each needs the message `field_<name>`. */
export type TextFieldName = Exclude<OwnField, { internal: true } | { type: "origin" | "domain" }>["name"];

export const TEXT_FIELD_NAMES = Object.values(KINDS)
  .flatMap(({ fields }): readonly FieldSpec[] => fields)
  .filter(({ type, internal }) => !internal && type !== "origin" && type !== "domain")
  .map(({ name }) => name as TextFieldName);

export const isTextFieldName = (name: string): name is TextFieldName =>
  TEXT_FIELD_NAMES.some((known) => known === name);
