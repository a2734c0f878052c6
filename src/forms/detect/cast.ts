import { readContext, type Context } from "./context.ts";
import type { Field, Scan } from "./field.ts";
import type { Group } from "./group.ts";
import { fieldsIn, withSignInSecret } from "./lookalikes.ts";
import {
  findAccount,
  findCodeFields,
  findPasswords,
  findDummyPassword,
  isCodeStep,
  lastResortAccount,
  mayBeCodeStep,
  withoutOtherSecrets,
} from "./roles.ts";
import { mentions, phrase } from "./weigh.ts";

/** A group's fields, sorted by what each seems to be for. */
export interface Cast {
  account?: Field;
  passwords: Field[];
  codes: Field[];
  /** The fields that a sign-in would not have. */
  extras: Field[];
  /** How many fields there are besides the codes. */
  size: number;
}

/** Whether a sign-in could ask for this beside the account name, as it does a "Company ID" or a member's surname. */
function isThirdField({ is, words }: Field, account?: Field): boolean {
  if (mentions(words.any, "secret")) return false;
  if (mentions(words.any, "accountNumber")) return true;
  if (!mentions(words.any, "personal")) return is.namesTenant;
  // A sign-up asks for the company's name, and no newcomer has an account number.
  return (is.namesTenant && mentions(words.any, "username")) || mentions(account?.words.any, "accountNumber");
}

function castOf(fields: Field[], codes: Field[], passwords: Field[], signsIn = false): Cast {
  const rest = fields.filter((field) => !codes.includes(field));
  const [password] = passwords;
  const named = findAccount(
    rest.filter((field) => field === password || !passwords.includes(field)),
    password,
  );
  const account = named ?? (signsIn && password ? lastResortAccount(rest, password) : undefined);
  const others = rest.filter(
    (field) =>
      !field.isPassword &&
      !passwords.includes(field) &&
      field !== account &&
      !mentions(field.words.any, "captcha", "search", "code", "password"),
  );
  const [other, another] = others;
  const extras = other && !another && isThirdField(other, account) ? [] : others;
  return { account, passwords, codes, extras, size: rest.length };
}

/** Sorts a group's fields, or finds that they have nothing to do with accounts. */
export function castGroup(group: Group, scan: Scan): { cast: Cast; context: Context; dummy?: Field } | null {
  const described = fieldsIn(group, scan);
  const isOfInterest = (field: Field) =>
    field.is.masked ||
    field.isPassword ||
    field.isCode ||
    field.isBox ||
    field.accountScore >= 1 ||
    mentions(field.words.any, "code", "password");
  // Reading the surroundings is the slow part, and most groups of fields need none of it.
  const mayAskForCode = described.length === 1 && described.every(mayBeCodeStep);
  if (!mayAskForCode && !described.some(isOfInterest)) return null;
  const context = readContext(group, scan);
  const signsIn = mentions(context.words.button, "signIn");
  const dummy = findDummyPassword(described, group.container);
  const fields = signsIn && !dummy ? withSignInSecret(described) : described;
  const [lone] = fields;
  if (lone && fields.length === 1 && isCodeStep(lone, context, scan))
    return { cast: castOf(fields, fields, []), context };

  const codes = findCodeFields(fields);
  const rest = fields.filter((field) => !codes.includes(field));
  const masked = dummy ? [dummy] : findPasswords(rest, group.container);
  const passwords = withoutOtherSecrets(masked, !!findAccount(rest, masked[0]), context);
  if (masked.length > 0 && passwords.length === 0) return null;
  const cast = castOf(fields, codes, passwords, signsIn);
  const isGiftCard =
    !signsIn &&
    mentions(cast.account?.words.any, "accountNumber", "payment") &&
    mentions(phrase(cast.account?.words.any, context.words.button, context.words.heading), "payment");
  return isGiftCard ? null : { cast, context, dummy };
}
