import { KeystileError } from "../errors.ts";
import { generatePassword } from "../generator/index.ts";
import { recipeFor } from "../generator/recipe.ts";
import { domainsAbove } from "./domains.ts";
import type { SiteLists } from "./lists.ts";

export interface SiteRules {
  /** The domain that they are listed for. */
  domain: string;
  rules: string;
  /** They allow only passwords that can be guessed, which the user is told: the list may be wrong. */
  isWeak: boolean;
}

/** A four-digit PIN, which is the least that real sites ask for. */
const LEAST_BITS = 13;
const STRONG_BITS = 45;

/** Roughly how hard a password made by these rules is to guess; 0 if none can be made. */
function bitsAllowedBy(rules: string): number {
  try {
    const { length, alphabet } = recipeFor({ rules });
    generatePassword({ rules });
    return length * Math.log2(alphabet.length);
  } catch (error) {
    if (error instanceof KeystileError) return 0;
    throw error;
  }
}

export function rulesFor(list: SiteLists["rules"], hostname: string): SiteRules | undefined {
  for (const domain of domainsAbove(hostname)) {
    const listed = Object.hasOwn(list, domain) ? list[domain] : undefined;
    if (!listed || (listed.isExact && domain !== hostname)) continue;
    const bits = bitsAllowedBy(listed.rules);
    return bits < LEAST_BITS ? undefined : { domain, rules: listed.rules, isWeak: bits < STRONG_BITS };
  }
  return undefined;
}
