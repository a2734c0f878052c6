import type { AST } from "@eslint-community/regexpp";
import { pickMany } from "../random.ts";
import { PRINTABLE } from "../rules.ts";
import type { Pattern } from "./parse.ts";

/** Bounds one draw, since a page chooses how often a part repeats. */
const MAX_STEPS = 2000;

type Part = AST.Element | AST.Alternative | AST.Pattern;
type Lengths = { min: number; max: number };

const sum = (numbers: number[]) => numbers.reduce((total, one) => total + one, 0);
/** Nothing, repeated without end, is nothing. */
const times = (count: number, length: number) => (count === 0 || length === 0 ? 0 : count * length);
export const clamp = (value: number, { min, max }: Lengths): number => Math.max(min, Math.min(value, max));

const measured = new WeakMap<Part, Lengths>();

function measure(part: Part): Lengths {
  switch (part.type) {
    case "Assertion":
    case "Backreference":
      return { min: 0, max: 0 };
    case "Quantifier": {
      const { min, max } = lengthsOf(part.element);
      return { min: times(part.min, min), max: times(part.max, max) };
    }
    case "Alternative": {
      const all = part.elements.map(lengthsOf);
      return { min: sum(all.map(({ min }) => min)), max: sum(all.map(({ max }) => max)) };
    }
    case "Pattern":
    case "Group":
    case "CapturingGroup": {
      const all = part.alternatives.map(lengthsOf);
      return { min: Math.min(...all.map(({ min }) => min)), max: Math.max(...all.map(({ max }) => max)) };
    }
    default:
      return { min: 1, max: 1 };
  }
}

/** The shortest and the longest text that a part can stand for, leaving its assertions aside. */
export function lengthsOf(part: Part): Lengths {
  const lengths = measured.get(part) ?? measure(part);
  measured.set(part, lengths);
  return lengths;
}

/** Shares a length at random among parts that follow each other. */
function share(parts: Part[], length: number): number[] {
  if (parts.length === 1) return [length];
  const shares = parts.map((part) => ({ ...lengthsOf(part) }));
  for (let left = length - sum(shares.map(({ min }) => min)); left > 0; left--) {
    const open = shares.filter(({ min, max }) => min < max);
    if (open.length === 0) break;
    for (const lucky of pickMany(open, 1)) lucky.min += 1;
  }
  return shares.map(({ min }) => min);
}

/**
 * Draws texts of the pattern's shape, as near to a length as that allows. It takes characters from the alphabet
 * where it can. It heeds no assertion, so a text must still be matched.
 */
export function patternDrawer(pattern: Pattern, alphabet: string[]): (length: number) => string {
  const { root, takes } = pattern;
  const choices = new Map<AST.Element, string[]>();
  let steps = 0;

  function character(part: AST.Element): string {
    const among = (characters: string[]) => characters.filter((one) => takes(part, one));
    const fitting = choices.get(part) ?? [alphabet, [...PRINTABLE]].map(among).find(({ length }) => length);
    choices.set(part, fitting ?? []);
    return fitting?.length ? pickMany(fitting, 1).join("") : "";
  }

  function inOrder(parts: Part[], length: number): string {
    pattern.work += parts.length + length;
    const shares = share(parts, length);
    return parts.map((part, index) => draw(part, shares[index] ?? 0)).join("");
  }

  function draw(part: Part, length: number): string {
    steps += 1;
    if (steps > MAX_STEPS || length <= 0 || lengthsOf(part).min > length) return "";
    switch (part.type) {
      case "Assertion":
      case "Backreference":
        return "";
      case "Quantifier": {
        const count = clamp(Math.floor(length / Math.max(lengthsOf(part.element).min, 1)), part);
        return inOrder(Array<Part>(Math.min(count, length)).fill(part.element), length);
      }
      case "Alternative":
        return inOrder(part.elements, length);
      case "Pattern":
      case "Group":
      case "CapturingGroup": {
        const miss = (one: Part) => Math.abs(clamp(length, lengthsOf(one)) - length);
        const least = Math.min(...part.alternatives.map(miss));
        const nearest = part.alternatives.filter((one) => miss(one) === least);
        return inOrder(pickMany(nearest, 1), length);
      }
      default:
        return character(part);
    }
  }

  return (length) => {
    steps = 0;
    return draw(root, length);
  };
}
