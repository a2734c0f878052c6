const WORD_RANGE = 2 ** 32;

const randomWords = (count: number) => crypto.getRandomValues(new Uint32Array(count));

/** Draws with replacement, every item equally likely. */
export function pickMany<T>(items: readonly T[], count: number): T[] {
  // Words past the last whole multiple of the length would favour the first items.
  const limit = WORD_RANGE - (WORD_RANGE % items.length);
  const picked: T[] = [];
  while (picked.length < count) {
    for (const word of randomWords(count - picked.length)) {
      if (word < limit) picked.push(items[word % items.length] as T);
    }
  }
  return picked;
}

/** A number from 0 up to, but not including, a positive limit, each equally likely. */
export function randomBelow(limit: bigint): bigint {
  const bits = limit.toString(2).length;
  for (;;) {
    const words = randomWords(Math.ceil(bits / 32));
    const drawn = BigInt.asUintN(
      bits,
      words.reduce((sum, word) => (sum << 32n) | BigInt(word), 0n),
    );
    if (drawn < limit) return drawn;
  }
}
