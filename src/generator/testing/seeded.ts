import { createCipheriv } from "node:crypto";
import { vi } from "vitest";

/** Replaces the system's randomness with a fixed stream, so that a statistical test has one outcome. */
export function seedRandomness(): void {
  const stream = createCipheriv("aes-128-ctr", Buffer.alloc(16, 7), Buffer.alloc(16));
  vi.stubGlobal("crypto", {
    getRandomValues(array: Uint32Array) {
      new Uint8Array(array.buffer).set(stream.update(Buffer.alloc(array.byteLength)));
      return array;
    },
  });
}

/** How many standard deviations the counts' chi-squared lies above that of an even spread. */
export function unevenness(drawn: string[], possible: string[]): number {
  const counts = new Map(possible.map((value) => [value, 0]));
  for (const value of drawn) counts.set(value, (counts.get(value) ?? NaN) + 1);
  const expected = drawn.length / possible.length;
  const chiSquared = [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  const freedom = possible.length - 1;
  return (chiSquared - freedom) / Math.sqrt(2 * freedom);
}
