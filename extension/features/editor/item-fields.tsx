import { digitsOf, passesCheckDigit } from "../../../src/record/card-number.ts";
import type { FieldSpec } from "../../../src/record/kinds/description.ts";
import { describeKind, type ItemKind } from "../../../src/record/record.ts";
import { isTextFieldName } from "../../../src/record/kinds/text-fields.ts";
import { t, type TextName } from "../../platform/text.ts";
import { SecretField } from "../../ui/secret-field.tsx";
import { Select } from "../../ui/select.tsx";
import { TextField } from "../../ui/text-field.tsx";
import type { FormState } from "./form-state.ts";
import { IdentityFields } from "./identity-fields.tsx";
import { ScanCode } from "./secret-tools.ts";

/** How many of a row's six columns a field takes, where not all. */
const WIDTHS: Record<string, number> = { expiryMonth: 2, expiryYear: 2, securityCode: 2 };

/** Above a first name, a bare "Title" would seem to ask for "Dr". */
const TITLE_EXAMPLES: Partial<Record<ItemKind, TextName>> = {
  card: "editorCardExample",
  identity: "editorIdentityExample",
};

const MONTHS = ["", ...Array.from({ length: 12 }, (_, index) => String(index + 1))].map((value) => ({
  value,
  label: value && value.padStart(2, "0"),
}));

/** No card has a shorter number, so until then it is only unfinished. */
const SHORTEST_CARD = 13;

export const TotpField = ({ field, onChange }: FormState) => (
  <div class="stack tight">
    <SecretField {...field("totp")} hint={t("editorTotpHint")} />
    <ScanCode onCode={(totp) => onChange({ totp })} />
  </div>
);

function Control({ spec: { name, type, secret }, form }: { spec: FieldSpec; form: FormState }) {
  if (type === "origin")
    return <TextField {...form.field("site")} placeholder="example.com" inputMode="url" />;
  if (name === "totp") return <TotpField {...form} />;
  if (!isTextFieldName(name)) return null;
  const props = form.field(name);
  if (type === "month") return <Select {...props} options={MONTHS} />;
  if (type === "year") {
    const error = props.error && t("editorYearError");
    return (
      <TextField {...props} error={error} inputMode="numeric" maxLength={4} placeholder={t("editorYear")} />
    );
  }
  const inputMode = type === "digits" ? "numeric" : undefined;
  if (!secret) return <TextField {...props} inputMode={inputMode} dir="auto" />;
  const isSuspect =
    name === "number" && digitsOf(props.value).length >= SHORTEST_CARD && !passesCheckDigit(props.value);
  return <SecretField {...props} inputMode={inputMode} hint={isSuspect && t("itemCheckDigit")} />;
}

/** The fields of any kind of item, drawn from its description. */
export function ItemFields({ kind, ...form }: FormState & { kind: ItemKind }) {
  const fields = describeKind(kind).fields.filter(
    ({ name, type }) => type === "origin" || isTextFieldName(name),
  );
  return (
    <>
      {kind === "account" && <p class="muted small">{t("editorAccountHint")}</p>}
      <TextField
        {...form.field("title")}
        placeholder={t(TITLE_EXAMPLES[kind] ?? "editorOptional")}
        dir="auto"
      />
      {kind === "identity" && <IdentityFields {...form} />}
      {kind !== "identity" && fields.length > 0 && (
        <div class="editor-grid">
          {fields.map((spec) => (
            <div key={spec.name} style={{ "--span": WIDTHS[spec.name] }}>
              <Control {...{ spec, form }} />
            </div>
          ))}
        </div>
      )}
    </>
  );
}
