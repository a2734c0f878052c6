import { RegExpParser, type AST } from "@eslint-community/regexpp";
import { GeneratorError } from "../errors.ts";

export const MAX_PATTERN_LENGTH = 1000;

export interface Pattern {
  root: AST.Pattern;
  /** The steps spent on it so far, in drawing and in matching. */
  work: number;
  /** Whether a part that stands for one character, such as `[a-z]` or `\d`, takes this one. */
  takes(part: AST.Element, character: string): boolean;
}

/** Browsers read a pattern with the `v` flag. Many were written before that, and their servers still enforce them. */
const FLAGS = ["v", "u", ""];

function parseWith(source: string, flags: string): Pattern {
  const mode = { unicodeSets: flags === "v", unicode: flags === "u" };
  const root = new RegExpParser().parsePattern(source, 0, source.length, mode);
  const tests = new Map<AST.Element, RegExp>();
  return {
    root,
    work: 0,
    takes(part, character) {
      if (part.type === "Character") return part.value === character.codePointAt(0);
      // One class against one character cannot backtrack, so the engine's own matcher is safe here.
      const test = tests.get(part) ?? new RegExp(`^${part.raw}$`, flags);
      tests.set(part, test);
      return test.test(character);
    },
  };
}

/** Reads the `pattern` attribute of a field. */
export function parsePattern(source: string): Pattern {
  for (const flags of source.length <= MAX_PATTERN_LENGTH ? FLAGS : []) {
    try {
      return parseWith(source, flags);
    } catch {
      continue;
    }
  }
  const cause = `it is no regular expression, or is over ${MAX_PATTERN_LENGTH} characters long`;
  throw new GeneratorError("InvalidRules", `The pattern cannot be read: ${cause}.`, "pattern");
}
