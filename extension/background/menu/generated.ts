import { generatePassword, type PasswordOptions } from "../../../src/generator/index.ts";
import { generateMatching } from "../../../src/generator/pattern/index.ts";
import type { MenuContent, PasswordLimits } from "../../messages/page.ts";
import type { PageForm } from "../filling/state.ts";
import { listedRulesAt } from "../site-lists/stored.ts";

/** The password of the first options that can be read and met. */
function firstOf(
  choices: PasswordOptions[],
  generate: (options: PasswordOptions) => string,
): string | undefined {
  for (const options of choices) {
    try {
      return generate(options);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** Rules that cannot be read or met are dropped, and then the lengths, rather than offer nothing. */
export async function generatedContent(
  { document }: PageForm,
  { rules: ownRules, pattern, ...lengths }: PasswordLimits = {},
): Promise<MenuContent> {
  // The page's own rules are newer than any list's.
  const listed = ownRules ? undefined : await listedRulesAt(document.origin);
  const rules = listed?.rules ?? ownRules;
  const choices = rules ? [{ rules, ...lengths }, lengths] : [lengths];
  const matching = pattern && firstOf(choices, (options) => generateMatching(pattern, options));
  const password = matching || firstOf([{ rules, ...lengths }, { rules }, lengths], generatePassword);
  return {
    kind: "generated",
    password: password ?? generatePassword(),
    isPrivate: document.isPrivate,
    isWeak: listed?.isWeak === true,
    missesPattern: !!pattern && !matching,
  };
}
