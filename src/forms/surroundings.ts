// What the page around a form says of it: what it is for, and whose it is.
import { fieldsOf } from "./action.ts";
import { headingAbove } from "./detect/context.ts";
import { captionOf, ownText } from "./detect/text.ts";
import { ancestorsOf, isElement, matches, SKIP, walkOutwards, type Visitor } from "./detect/tree.ts";
import { isRendered } from "./detect/visibility.ts";
import { mentions, phrase } from "./detect/weigh.ts";
import { wordsFor } from "./signals/words.ts";
import type { DetectedForm, DetectOptions } from "./types.ts";

/** `reset` is for a forgotten password, and `change` for one who is signed in. */
export type Intent = "sign-in" | "sign-up" | "reset" | "change" | "unknown";

export interface Surroundings {
  intent: Intent;
  /** The account that the page shows just above the form, as in "Welcome back, ann@mail.example". */
  shownName: string;
  /** What else on the page may be the name of an account. */
  mentionedNames: string[];
}

/** How many nodes are read on each side of a field, and how many texts above it count as just above. */
const NODES_AROUND = 200;
const TEXTS_JUST_ABOVE = 10;
const MAX_MENTIONS = 6;

const EMAILS = /[\p{L}\d._%+*•●…-]{1,64}@[\p{L}\d.*•●…-]{1,200}\.[\p{L}*•●]{2,24}/gu;
const SITES_OWN_ADDRESS =
  /^(support|help|info|contact|hello|service|security|privacy|sales|no-?reply|you|name)@/i;
/** Unlike a first name, a username begins in lower case or holds more than letters. */
const LOOKS_LIKE_USERNAME = /^\p{Ll}|[\d_.]/u;

/** The rendered texts on one side of a field, nearest first. */
function textsBeside(field: Element, backwards: boolean, options: DetectOptions): string[] {
  const texts: string[] = [];
  const visit: Visitor = (node) => {
    if (isElement(node)) return isRendered(node) && !matches(node, "[href^=mailto]") ? undefined : SKIP;
    if (ownText(node)) texts.push(ownText(node).slice(0, 500));
    return undefined;
  };
  walkOutwards(field, ancestorsOf(field, options), { limit: NODES_AROUND, backwards }, visit, options);
  return texts;
}

export const textsJustAbove = (field: Element, options: DetectOptions): string[] =>
  textsBeside(field, true, options).slice(0, TEXTS_JUST_ABOVE);

export const textsAround = (field: Element, options: DetectOptions): string[] =>
  [true, false].flatMap((backwards) => textsBeside(field, backwards, options));

const emailsIn = (texts: string[]) =>
  texts.flatMap((text) => text.match(EMAILS) ?? []).filter((email) => !SITES_OWN_ADDRESS.test(email));

/** The word after a greeting, which may be in an element of its own, where it ends a line or a sentence. */
function greetedIn(textsAbove: string[]): string[] {
  const greetings = wordsFor("greeting").join("|");
  const pattern = new RegExp(
    `\\b(${greetings})([\\s,:]+)([\\p{L}\\d][\\p{L}\\d_.-]{0,63}?)(?:[.!?,]\\s|[.!?]?$)`,
    "gimu",
  );
  return [...textsAbove.toReversed().join("\n").matchAll(pattern)]
    .flatMap(([, greeting = "", gap = "", name = ""]) => {
      // "Welcome aboard" greets nobody.
      const isName = greeting.includes(" ") || /[,:]/.test(gap) || /\d/.test(name);
      return isName && !mentions(phrase(name), "password", "signIn", "email") ? name : [];
    })
    .reverse();
}

function intentOf(form: DetectedForm, field: Element, options: DetectOptions): Intent {
  if (form.kind === "sign-in" || form.kind === "username-step") return "sign-in";
  if (form.kind === "change-password") return "change";
  const button = phrase(form.submitter && captionOf(form.submitter, options));
  const said = phrase(button, headingAbove(field, options));
  if (form.kind === "password-step") return mentions(said, "signIn", "already") ? "sign-in" : "unknown";
  if (form.kind === "sign-up") return "sign-up";
  for (const words of [said, phrase(String(document.title), location.pathname)]) {
    if (mentions(words, "reset", "forgot")) return "reset";
    // "Create a new password" is no sign-up.
    if (mentions(words, "signUp") && !mentions(words, "password")) return "sign-up";
  }
  return form.newPasswords.length > 0 ? "change" : "unknown";
}

/** Read while the form is there: a page may take it away as it is sent. */
export function readSurroundings(form: DetectedForm, options: DetectOptions): Surroundings {
  const [field = form.container] = fieldsOf(form);
  const above = textsBeside(field, true, options);
  const justAbove = above.slice(0, TEXTS_JUST_ABOVE);
  const usernames = greetedIn(justAbove).filter((name) => LOOKS_LIKE_USERNAME.test(name));
  const [shownName = ""] = [...emailsIn(justAbove), ...usernames];
  const mentioned = [...emailsIn([...above, ...textsBeside(field, false, options)]), ...greetedIn(above)];
  return {
    intent: intentOf(form, field, options),
    shownName,
    mentionedNames: [...new Set(mentioned)].slice(0, MAX_MENTIONS),
  };
}
