import { useState } from "preact/hooks";
import { countryCodeOf, countryName } from "../../../src/forms/checkout/countries.ts";
import { MAX_TYPED } from "../../../src/forms/checkout/roles.ts";
import type { ItemChoice, ItemOffer, OfferedFields } from "../../messages/checkout.ts";
import { t } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/checkbox.tsx";
import { SecretField } from "../../ui/secret-field.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { CountryField } from "../checkout/country-field.tsx";
import "./offered-items.css";

type FieldName = keyof OfferedFields;

/** What the user has changed of each item, by its key. */
export type ItemEdits = Partial<Record<string, { isUnticked?: boolean; fields?: OfferedFields }>>;

/** How many of a row's six columns a field takes, where not three. */
const WIDTHS: Partial<Record<FieldName, number>> = {
  ...{ holder: 6, number: 6, street: 6 },
  ...{ expiryMonth: 2, expiryYear: 2, securityCode: 2 },
};

export const choicesOf = (items: ItemOffer[], edits: ItemEdits): ItemChoice[] =>
  items
    .filter(({ key }) => !edits[key]?.isUnticked)
    .map(({ key, isUpdate, fields }) => ({ key, isUpdate, fields: { ...fields, ...edits[key]?.fields } }));

/** The house number is also in the street, where it is corrected. */
const namesIn = (fields: OfferedFields) =>
  (Object.keys(fields) as FieldName[]).filter((name) => name !== "houseNumber");

function summaryOf({ kind }: ItemOffer, fields: OfferedFields): string {
  const { holder, expiryMonth, expiryYear, securityCode, country } = fields;
  const expiry = expiryMonth && expiryYear && `${expiryMonth.padStart(2, "0")}/${expiryYear}`;
  const code = countryCodeOf(country, []);
  const shown = { ...fields, country: code ? countryName(code, navigator.language) : country };
  const parts =
    kind === "card"
      ? [holder, expiry, securityCode && t("pageDataSecurityCode")]
      : namesIn(fields).map((name) => shown[name]);
  return parts.filter(Boolean).join(" · ");
}

interface FieldsProps {
  fields: OfferedFields;
  onChange: (changes: OfferedFields) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

function Control({ name, fields, onChange, onKeyDown }: FieldsProps & { name: FieldName }) {
  const props = {
    label: t(`field_${name}`),
    value: fields[name] ?? "",
    onValue: (text: string) => onChange({ [name]: text }),
  };
  if (name === "country") return <CountryField {...props} />;
  const Input = name === "number" || name === "securityCode" ? SecretField : TextField;
  return <Input {...props} dir="auto" maxLength={MAX_TYPED.length} onKeyDown={onKeyDown} />;
}

const Fields = (props: FieldsProps) => (
  <div class="offered-fields">
    {namesIn(props.fields).map((name) => (
      <div key={name} style={{ "--span": WIDTHS[name] }}>
        <Control {...props} name={name} />
      </div>
    ))}
  </div>
);

interface OfferedItemsProps {
  items: ItemOffer[];
  edits: ItemEdits;
  onEdits: (edits: ItemEdits) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/** A checkout's card and addresses, with all that would be stored. Of several, one at a time is open to correct. */
export function OfferedItems({ items, edits, onEdits, onKeyDown }: OfferedItemsProps) {
  const [openKey, setOpenKey] = useState(items.length === 1 ? items[0]?.key : undefined);
  return (
    <div class="offered-items stack">
      {items.map((item) => {
        const { key, text, isUpdate } = item;
        const own = edits[key] ?? {};
        const fields = { ...item.fields, ...own.fields };
        const edit = (changes: typeof own) => onEdits({ ...edits, [key]: { ...own, ...changes } });
        return (
          <div key={key} class="stack tight" role="group" aria-label={text}>
            <div class="offered-heading row">
              <Checkbox
                label={isUpdate && items.length > 1 ? t("pageUpdateItem", text) : text}
                hint={key !== openKey && summaryOf(item, fields)}
                checked={!own.isUnticked}
                onValue={(isOn) => edit({ isUnticked: !isOn })}
              />
              {key !== openKey && (
                <Button small variant="quiet" onClick={() => setOpenKey(key)}>
                  {t("pageCorrect")}
                </Button>
              )}
            </div>
            {key === openKey && (
              <Fields
                {...{ fields, onKeyDown }}
                onChange={(changes) => edit({ fields: { ...own.fields, ...changes } })}
              />
            )}
          </div>
        );
      })}
    </div>
  );
}
