import { GeneratorError } from "./errors.ts";
import { pickMany, randomBelow } from "./random.ts";
import { impossible, type Recipe } from "./recipe.ts";

/** All that matters about a password's beginning when its ending is chosen. */
interface Progress {
  left: number;
  /** For each quota, how many more characters it needs. */
  owed: number[];
  /** The last character's group, and how many times in a row that character stands. */
  group: number;
  run: number;
}

interface Step {
  next: Progress;
  /** How many characters lead to `next`. */
  ways: number;
}

/** Bounds the time that a page's rules can cost. */
const MAX_WORK = 2_000_000;

/** Characters that count towards the same quotas are interchangeable. */
function groupsOf({ alphabet, quotas }: Recipe) {
  const groups = new Map<string, { characters: string[]; pays: number[] }>();
  for (const character of alphabet) {
    const pays = quotas.map(({ characters }) => Number(characters.has(character)));
    const group = groups.get(pays.join()) ?? { characters: [], pays };
    groups.set(pays.join(), group);
    group.characters.push(character);
  }
  return [...groups.values()];
}

/**
 * Draws for rules so tight that chance would not meet them. It counts the valid endings after each possible
 * next character and chooses in proportion, which makes every valid password equally likely.
 */
export function countingDrawer(recipe: Recipe): () => string[] {
  const groups = groupsOf(recipe);
  const tracksRuns = recipe.maxConsecutive < recipe.length;
  const counted = new Map<string, bigint>();

  const stepsFrom = (from: Progress): Step[] =>
    groups.flatMap(({ characters, pays }, group) => {
      const owed = from.owed.map((count, quota) => Math.max(0, count - (pays[quota] ?? 0)));
      const next = { left: from.left - 1, owed, group, run: 1 };
      if (!tracksRuns || group !== from.group) return { next, ways: characters.length };
      return [
        { next, ways: characters.length - 1 },
        { next: { ...next, run: from.run + 1 }, ways: 1 },
      ];
    });

  const weightOf = ({ next, ways }: Step) => (ways === 0 ? 0n : BigInt(ways) * endings(next));

  function endings(from: Progress): bigint {
    if (from.run > recipe.maxConsecutive || from.owed.some((count) => count > from.left)) return 0n;
    if (from.left === 0) return 1n;
    const key = [from.left, tracksRuns && from.group, from.run, from.owed].join();
    let count = counted.get(key);
    if (count === undefined) {
      if (counted.size * groups.length * (from.owed.length + 4) > MAX_WORK) {
        throw new GeneratorError("RulesTooComplex", "The rules have too many narrow requirements.", "rules");
      }
      count = stepsFrom(from).reduce((sum, step) => sum + weightOf(step), 0n);
      counted.set(key, count);
    }
    return count;
  }

  function chooseNext(from: Progress): Progress {
    let ticket = randomBelow(endings(from));
    for (const step of stepsFrom(from)) {
      ticket -= weightOf(step);
      if (ticket < 0n) return step.next;
    }
    throw new RangeError("The steps weigh less than the endings that they lead to.");
  }

  const start = { left: recipe.length, owed: recipe.quotas.map(({ count }) => count), group: -1, run: 0 };
  if (endings(start) === 0n)
    throw impossible("the required characters do not fit the length and max-consecutive");

  return () => {
    const password: string[] = [];
    for (let progress = start; progress.left > 0;) {
      progress = chooseNext(progress);
      const repeats = progress.run > 1;
      const choices = groups[progress.group]?.characters.filter(
        (character) => !tracksRuns || (character === password.at(-1)) === repeats,
      );
      password.push(...pickMany(choices ?? [], 1));
    }
    return password;
  };
}
