import { describeKind, type EarlierValue, type ItemKind } from "../../record/record.ts";
import { mergeEarlierValues } from "../../record/history.ts";
import { mergeAddresses } from "../../record/fields/addresses.ts";
import type { Fields } from "../../record/fields/checks.ts";
import type { Address, CustomField } from "../../record/fields/common.ts";
import {
  displacedField,
  mergeChosenFields,
  mergeCustomFields,
  mergeTags,
} from "../../record/fields/merge.ts";
import { mergeHistory } from "../../login/merge.ts";
import type { EarlierPassword } from "../../login/login.ts";
import type { Registers } from "./registers.ts";

const isContested = (registers: Registers, field: string) => (registers.get(field)?.length ?? 0) > 1;

/** The members of every list that was written to a field. */
const membersOf = <Member>(registers: Registers, field: string) =>
  (registers.get(field) ?? []).flatMap(({ value }) => (value ?? []) as Member[]);

function lostValues(registers: Registers, field: string): EarlierValue[] {
  const [winner, ...others] = registers.get(field) ?? [];
  return others
    .filter(({ value }) => value && value !== winner?.value)
    .map(({ value, stamp }) => ({ field, value: String(value), time: stamp[2] }));
}

function loginHistory(registers: Registers, password: string): EarlierPassword[] | undefined {
  const lost = lostValues(registers, "password").map(({ value, time }) => ({ password: value, time }));
  if (lost.length === 0 && !isContested(registers, "history")) return undefined;
  return mergeHistory(password, [...membersOf<EarlierPassword>(registers, "history"), ...lost]);
}

function itemHistory(registers: Registers, kind: ItemKind): EarlierValue[] | undefined {
  const shown = describeKind(kind).fields.filter(({ name, internal }) => !internal && name !== "totp");
  const lost = shown.flatMap(({ name }) => lostValues(registers, name));
  if (lost.length === 0 && !isContested(registers, "history")) return undefined;
  return mergeEarlierValues([...membersOf<EarlierValue>(registers, "history"), ...lost]);
}

/** Notes and one-time code secrets that lost stay in sight as custom fields, on released builds too. */
export const displacedTexts = (registers: Registers): CustomField[] =>
  (["notes", "totp"] as const).flatMap((field) =>
    lostValues(registers, field).map(({ value }) => displacedField(field, value)),
  );

/** Each field's latest value, as every release resolves it. `settleConflicts` then refines the result. */
export function resolve(registers: Registers): Fields {
  const fields: Fields = Object.fromEntries(
    [...registers].flatMap(([field, [write]]) => (write?.value === undefined ? [] : [[field, write.value]])),
  );
  const history =
    typeof fields.password === "string"
      ? loginHistory(registers, fields.password)
      : itemHistory(registers, fields.kind as ItemKind);
  if (history) fields.history = history;

  const lostTexts = displacedTexts(registers);
  if (lostTexts.length > 0 || isContested(registers, "customFields")) {
    fields.customFields = mergeCustomFields([
      ...membersOf<CustomField>(registers, "customFields"),
      ...lostTexts,
    ]);
  }
  if (isContested(registers, "tags")) fields.tags = mergeTags(membersOf(registers, "tags"));
  if (isContested(registers, "otherAddresses")) {
    fields.otherAddresses = mergeAddresses(membersOf<Address>(registers, "otherAddresses"));
  }
  if (isContested(registers, "chosenFields"))
    fields.chosenFields = mergeChosenFields(membersOf(registers, "chosenFields"));
  return fields;
}
