const WINDOW = 5;
/**
 * The estimator calls a password weak only when it is one or two patterns, or one and up to 7 other characters.
 * That leaves fewer windows than this outside every pattern.
 */
const ENOUGH_WINDOWS = 10;

const SYMBOLS = "4@8({[<3#69&1!|0$5+7%2";
/** Two readings, since some symbols stand for either of two letters. */
const LETTERS = ["aabccccefgggiiiossttxz", "aabccckehdqglllosstlxz"];

type Keyboard = Record<string, (string | null)[]>;

const windowsOf = (text: string) =>
  Array.from({ length: Math.max(0, text.length - WINDOW + 1) }, (_, start) =>
    text.slice(start, start + WINDOW),
  );

const spelledOut = (text: string, letters: string) =>
  text.replace(/[^a-z]/g, (symbol) => letters[SYMBOLS.indexOf(symbol)] ?? symbol);

const isEvenlySpaced = (window: string) =>
  new Set([...window.slice(1)].map((_, at) => window.charCodeAt(at + 1) - window.charCodeAt(at))).size === 1;

/**
 * A quick test for passwords that are plainly random. The estimator is at its slowest on those, and a large
 * vault holds little else. A `false` says nothing. Each of `series` lists words that people string together.
 */
export function patternlessTest(words: string[], series: string[][], keyboards: Keyboard[]) {
  const known = new Set<string>();
  const joined = series.flatMap((list) => list.flatMap((first) => list.map((second) => first + second)));
  for (const word of [...words, ...joined]) for (const window of windowsOf(word)) known.add(window);

  const neighbours = keyboards.map(
    (keyboard) => new Map(Object.entries(keyboard).map(([key, near]) => [key, key + near.join("")])),
  );
  const isKeyboardWalk = (window: string) =>
    neighbours.some((near) =>
      [...window.slice(1)].every((key, at) => near.get(window.charAt(at))?.includes(key)),
    );

  function isInAWord(window: string): boolean {
    const lower = window.toLowerCase();
    const readings = [lower, [...lower].reverse().join(""), ...LETTERS.map((one) => spelledOut(lower, one))];
    return readings.some((reading) => known.has(reading));
  }

  const isPatterned = (window: string) =>
    !/[A-Za-z]/.test(window) || isInAWord(window) || isEvenlySpaced(window) || isKeyboardWalk(window);

  return (password: string): boolean => {
    // Two repeated parts can hide more windows than that, so any repeat is left to the estimator.
    if (/(.{2,})\1/s.test(password)) return false;
    return windowsOf(password).filter((window) => !isPatterned(window)).length >= ENOUGH_WINDOWS;
  };
}
