import { IS_OWN_PASSWORD } from "../signals/weights.ts";
import { wordsFor } from "../signals/words.ts";
import type { FormKind, Ownership } from "../types.ts";
import type { Context } from "./context.ts";
import type { Field, Scan } from "./field.ts";
import { mentions, phrase, weigh } from "./weigh.ts";

/** A path such as `/people/42` is about some record, which may be anybody's. */
const ID_IN_PATH = /\/(\d{1,9}|[\da-f]{8}-[\da-f-]{27})(\/|$)/i;
const EMAIL = /[^\s@<("“]{1,64}@[\p{L}\d.-]{1,200}\p{L}/u;
/** Follows "password for" without being a name. */
const NOT_A_NAME = /^(your?|my|the|this|an?)$/i;

export interface PasswordForm {
  kind: FormKind;
  /** The field whose value would be saved. */
  password: Field;
  isRepeated: boolean;
  hasExtras: boolean;
}

export function judgeOwnership(
  { kind, password, isRepeated, hasExtras }: PasswordForm,
  context: Context,
  scan: Scan,
): Ownership {
  const isChoosing = kind === "reset-password" || kind === "sign-up";
  // One's own settings may be at `/users/42` too. There the old password is asked for, and no administrator is named.
  const mayBeOwnRecord =
    kind === "sign-in" || (kind === "change-password" && !mentions(context.words.page, "otherAudience"));
  const evidence = {
    element: password.element,
    words: { ...context.words, password: password.words.any },
    is: {
      signsInByName: kind === "sign-in",
      replacesPassword: kind === "change-password",
      choosesPassword: isChoosing && (isRepeated || mentions(password.words.any, "new")),
      saysCurrent: password.is.saysCurrent,
      extraField: hasExtras && kind !== "sign-in",
      picksUser: context.picksUser && isChoosing,
      addressHasId: !mayBeOwnRecord && ID_IN_PATH.test(location.pathname),
    },
  };
  // Whatever a sign-in page is about, its button says whose password it wants.
  if (kind === "sign-in" && mentions(context.words.button, "signIn")) return "own";
  const score = weigh(IS_OWN_PASSWORD, evidence, scan.listener);
  if (score < 0) return "doubtful";
  // A lone "PIN" under "Sign in" may be the password or a second factor. Only the step before can tell.
  const isUnnamed =
    kind === "password-step" && !password.is.saysCurrent && !mentions(password.words.any, "password");
  return score === 0 || isUnnamed ? "unsaid" : "own";
}

/** Whom a new password is said to be for. */
export function addresseeOf({ heading, text }: Context): string {
  const passwordFor = new RegExp(
    `(?:${wordsFor("passwordFor").join("|")})\\s+(?:user\\s+)?(\\S{1,100})`,
    "iu",
  );
  const [, follower = ""] = passwordFor.exec(`${heading} ${text}`) ?? [];
  const name = follower.replace(/^\p{P}+|\p{P}+$/gu, "");
  if (name && !NOT_A_NAME.test(name) && !mentions(phrase(name), "password")) return name;
  return EMAIL.exec(heading)?.[0] ?? "";
}
