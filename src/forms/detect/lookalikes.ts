// Fields whose role shows only in company: a masked username, a password that is called a code.
import { asAccount, describeField, type Field, type Scan } from "./field.ts";
import type { Group } from "./group.ts";
import { mentions, type Phrase } from "./weigh.ts";

const namesAccount = (words?: Phrase) => mentions(words, "username", "email");
const namesSecret = ({ words }: Field) => mentions(words.any, "password", "pin");

/** Banks mask the username too. The text beside a password may name the account, so one sign alone is not enough. */
function isMaskedName(field: Field, next?: Field): boolean {
  if (!field.is.masked || namesSecret(field) || mentions(field.words.any, "otherSecret", "oneTime"))
    return false;
  const { label, name } = field.words;
  const isLabelled = namesAccount(label) || mentions(label, "secret");
  if (!next?.isPassword) return field.is.saysUsername || (mentions(label, "user") && namesAccount(name));
  if (mentions(next.words.any, "confirm", "new")) return false;
  return (
    field.is.saysUsername || (namesSecret(next) ? isLabelled || namesAccount(name) : namesAccount(label))
  );
}

/** "Customer code (8 digits)" before the password is no one-time code. */
function isNumberedName(field: Field, next?: Field): boolean {
  return (
    field.isCode &&
    !!next?.isPassword &&
    namesAccount(field.words.any) &&
    !mentions(field.words.any, "oneTime")
  );
}

/** "Verify PIN" after "PIN" repeats it, though alone it would pass for a code, or for plain text. */
function isConfirmation({ words }: Field, previous?: Field): boolean {
  if (!previous?.isPassword || !mentions(words.label, "confirm") || mentions(words.any, "oneTime"))
    return false;
  const isShared = (idea: "password" | "pin") =>
    mentions(words.label, idea) && mentions(previous.words.label, idea);
  return isShared("password") || isShared("pin");
}

const asPassword = (field: Field): Field => ({ ...field, isPassword: true, isCode: false });

/** Leaves out a field that the keyboard skips or that is named as a decoy, where another can take its place. */
function withoutDecoys(fields: Field[]): Field[] {
  const isSuspect = ({ element, words }: Field) => element.tabIndex < 0 || mentions(words.name, "decoy");
  const trusted = fields.filter((field) => !isSuspect(field));
  const hasPassword = trusted.some((field) => field.isPassword && field.is.masked);
  const hasName = trusted.some((field) => field.accountScore > 0);
  const isSpare = (field: Field) => (field.is.masked || namesSecret(field) ? hasPassword : hasName);
  // A row of boxes for a code often has one tab stop.
  return fields.filter((field) => trusted.includes(field) || field.isBox || !isSpare(field));
}

/** A group's fields, each as it seems beside the others. */
export function fieldsIn({ inputs }: Group, scan: Scan): Field[] {
  const fields = withoutDecoys(inputs.map((input) => describeField(input, scan))).map((field, place, all) =>
    isConfirmation(field, all[place - 1]) ? asPassword(field) : field,
  );
  const index = fields.findIndex((field) => field.is.masked || field.isCode);
  const [first, next] = [fields[index], fields[index + 1]];
  const isName = !!first && (isMaskedName(first, next) || isNumberedName(first, next));
  return isName ? fields.with(index, asAccount(first, scan)) : fields;
}

/** What a sign-in asks for after the name is the password, even as a "6-digit PIN" or a "Security code". */
export function withSignInSecret(fields: Field[]): Field[] {
  if (fields.some((field) => field.isPassword && !field.isCode)) return fields;
  const index = fields.findIndex(({ is, words, element }, place) => {
    if (place === 0 || is.saysCode || is.saysCard || element.maxLength === 1) return false;
    if (mentions(words.any, "oneTime", "captcha")) return false;
    if (!is.masked) return mentions(words.label, "password") && !namesAccount(words.label);
    return mentions(words.any, "pin", "password", "securityCode");
  });
  const secret = fields[index];
  return secret ? fields.with(index, asPassword(secret)) : fields;
}
