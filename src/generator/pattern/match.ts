import type { AST } from "@eslint-community/regexpp";
import type { Pattern } from "./parse.ts";

/** A text that takes more steps than this, or goes deeper, counts as not matching. */
const MAX_STEPS = 5000;
const MAX_DEPTH = 600;

/** Matches the rest of the pattern, from a position. */
type Rest = (position: number) => boolean;

const isWordCharacter = (character = "") => /\w/.test(character);

/**
 * Whether the whole text matches. The engine's own matcher cannot be interrupted, and a page's pattern can keep it
 * busy for years, so this one counts its steps.
 */
export function matchesPattern(pattern: Pattern, text: string): boolean {
  const { root, takes } = pattern;
  const captured = new Map<AST.CapturingGroup, string>();
  let steps = 0;
  let depth = 0;

  const anyOf = (alternatives: AST.Alternative[], at: number, rest: Rest): boolean =>
    alternatives.some(({ elements }) => inOrder(elements, 0, at, rest));

  function inOrder(parts: AST.Element[], index: number, at: number, rest: Rest): boolean {
    const part = parts[index];
    return part ? step(part, at, (next) => inOrder(parts, index + 1, next, rest)) : rest(at);
  }

  function repeat(part: AST.Quantifier, count: number, at: number, rest: Rest): boolean {
    const again: Rest = (next) =>
      next > at || count < part.min ? repeat(part, count + 1, next, rest) : false;
    return (count < part.max && step(part.element, at, again)) || (count >= part.min && rest(at));
  }

  function capture(group: AST.CapturingGroup, at: number, rest: Rest): boolean {
    const before = captured.get(group) ?? "";
    return anyOf(group.alternatives, at, (next) => {
      captured.set(group, text.slice(at, next));
      if (rest(next)) return true;
      captured.set(group, before);
      return false;
    });
  }

  function holds(assertion: AST.Assertion, at: number): boolean {
    switch (assertion.kind) {
      case "start":
        return at === 0;
      case "end":
        return at === text.length;
      case "word":
        return (isWordCharacter(text[at - 1]) !== isWordCharacter(text[at])) !== assertion.negate;
      case "lookahead":
        return anyOf(assertion.alternatives, at, () => true) !== assertion.negate;
      case "lookbehind": {
        const endsHere = (start: number) => anyOf(assertion.alternatives, start, (end) => end === at);
        return [...Array(at + 1).keys()].some(endsHere) !== assertion.negate;
      }
    }
  }

  function matchPart(part: AST.Element, at: number, rest: Rest): boolean {
    switch (part.type) {
      case "Assertion":
        return holds(part, at) && rest(at);
      case "Quantifier":
        return repeat(part, 0, at, rest);
      case "Group":
        return anyOf(part.alternatives, at, rest);
      case "CapturingGroup":
        return capture(part, at, rest);
      case "Backreference": {
        const earlier = [part.resolved].flat().map((group) => captured.get(group) ?? "");
        return text.startsWith(earlier.join(""), at) && rest(at + earlier.join("").length);
      }
      default:
        return at < text.length && takes(part, text.charAt(at)) && rest(at + 1);
    }
  }

  function step(part: AST.Element, at: number, rest: Rest): boolean {
    steps = depth < MAX_DEPTH ? steps + 1 : Infinity;
    if (steps > MAX_STEPS) return false;
    pattern.work += 1;
    depth += 1;
    const isMatch = matchPart(part, at, rest);
    depth -= 1;
    return isMatch;
  }

  // A search that was cut short inside a negative assertion would otherwise pass it.
  return anyOf(root.alternatives, 0, (end) => end === text.length) && steps <= MAX_STEPS;
}
