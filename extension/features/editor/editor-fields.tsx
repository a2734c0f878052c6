import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { describeKind } from "../../../src/record/record.ts";
import { t } from "../../platform/text.ts";
import { Checkbox } from "../../ui/checkbox.tsx";
import { DateField } from "../../ui/date-field.tsx";
import { TextArea } from "../../ui/text-area.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { AttachmentsField } from "../attachments/attachments-field.tsx";
import { useRequest } from "../requests/use-request.ts";
import { AddressFields } from "./address-fields.tsx";
import { CustomFields } from "./custom-fields.tsx";
import type { FormState } from "./form-state.ts";
import { ItemFields, TotpField } from "./item-fields.tsx";
import { labelOf } from "./labels.ts";
import { LoginFields } from "./login-fields.tsx";
import { changedNames, isLoginKind, recordKindOf, valuesOf, type ValueName, type Values } from "./values.ts";
import { useId } from "../../ui/use-id.ts";
import "../../ui/disclosure.css";

interface EditorFieldsProps extends Omit<FormState, "field"> {
  onBusy: (isBusy: boolean) => void;
}

/** The fields that wait behind "More options" until one of them holds something. */
const MORE: ValueName[] = ["totp", "rule", "addresses", "folder", "tags", "expires", "reprompt"];

function firstFieldOf({ kind, site }: Values): ValueName {
  if (!isLoginKind(kind)) return "title";
  return kind === "noSite" || site ? "username" : "site";
}

function MoreFields(form: FormState) {
  const { values, field, onChange } = form;
  const { kind } = values;
  const foldersId = useId();
  const { value: counts } = useRequest("records.counts", {});
  const flag = (name: "favourite" | "reprompt") => ({
    label: labelOf(name),
    checked: values[name],
    onValue: (checked: boolean) => onChange({ [name]: checked }),
  });
  return (
    <div class="stack editor-stack">
      {isLoginKind(kind) && <TotpField {...form} />}
      <TextField {...field("folder")} hint={t("editorFolderHint")} list={foldersId} dir="auto" />
      <datalist id={foldersId}>
        {counts?.folders.map(([path]) => (
          <option value={path} />
        ))}
      </datalist>
      <div class="editor-pair">
        <TextField {...field("tags")} placeholder={t("editorTagsExample")} dir="auto" />
        <DateField {...field("expires")} min="1970-01-02" max="9999-12-31" />
      </div>
      <Checkbox {...flag("favourite")} />
      <Checkbox {...flag("reprompt")} />
      {kind !== "noSite" && describeKind(recordKindOf(kind)).hasAddresses && <AddressFields {...form} />}
      {kind === "form" && (
        <TextField {...field("action")} placeholder={t("loginAnyAction")} hint={t("editorActionHint")} />
      )}
    </div>
  );
}

export function EditorFields({ values, errors, onChange, onBusy }: EditorFieldsProps) {
  const { kind, customFields, attachments } = values;
  const [showsMore, setShowsMore] = useState(() =>
    changedNames(valuesOf(null), values).some((name) => MORE.includes(name)),
  );
  // Only as the editor opens: a field that comes back with a change of kind must not take the focus.
  const firstField = useRef<ValueName | null>(firstFieldOf(values));
  useLayoutEffect(() => {
    firstField.current = null;
  }, []);
  const isMoreOpen = showsMore || "action" in errors || MORE.some((name) => name in errors);

  const field: FormState["field"] = (name) => ({
    label: labelOf(name),
    value: values[name],
    error: errors[name],
    autoFocus: firstField.current === name,
    onValue: (value) => onChange({ [name]: value }),
  });
  const form = { values, errors, onChange, field };

  return (
    <>
      {isLoginKind(kind) ? <LoginFields {...form} /> : <ItemFields kind={kind} {...form} />}
      <TextArea {...field("notes")} rows={describeKind(recordKindOf(kind)).isText ? 7 : 2} />
      <CustomFields fields={customFields} onValue={(fields) => onChange({ customFields: fields })} />
      <AttachmentsField {...{ attachments, onBusy }} onValue={(files) => onChange({ attachments: files })} />
      <details
        class="disclosure"
        open={isMoreOpen}
        onToggle={(event) => setShowsMore(event.currentTarget.open)}
      >
        <summary>{t("editorMore")}</summary>
        {isMoreOpen && <MoreFields {...form} />}
      </details>
    </>
  );
}
