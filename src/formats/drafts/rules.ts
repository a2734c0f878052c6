import type { DraftAddress } from "./draft.ts";

/** `^https://host/` and more plain characters, then `$`, `.*` or nothing. A dot counts as a dot alone. */
const LITERAL_PATTERN =
  /^\^?(https?:(?:\\?\/){2}(?:[\w:-]|\\?\.)+\\?\/(?:[\w/%=&~-]|\\[./?-]|\.(?!\*))*)(\.\*\$?|\$)?$/;

/** A regular expression as a rule of ours that matches no more than it did. */
export function fromRegularExpression(pattern: string): DraftAddress {
  const [, literal, end] = LITERAL_PATTERN.exec(pattern) ?? [];
  if (!literal) return { text: pattern, rule: "other" };
  return { text: literal.replaceAll("\\", ""), rule: end === "$" ? "exact" : "prefix" };
}

/** An address in which `*` stands for anything, as a rule of ours that matches no more than it did. */
export function fromWildcards(pattern: string): DraftAddress {
  if (!pattern.includes("*")) return { text: pattern, rule: "exact" };
  const subdomains = /^((?:https?:\/\/)?\*\.[^*/]+)(?:\/\*?)?$/.exec(pattern)?.[1];
  if (subdomains) return { text: subdomains };
  const start = /^((?:https?:\/\/)?[^*/]+\/[^*]*)\*$/.exec(pattern)?.[1];
  return start ? { text: start, rule: "prefix" } : { text: pattern, rule: "other" };
}
