import { createHash } from "node:crypto";

export const sha1 = (text: string): string => createHash("sha1").update(text).digest("hex").toUpperCase();

/**
 * The body that the Pwned Passwords range API documents: sorted `SUFFIX:COUNT` lines, and when padded at
 * least 800 of them, the made-up ones with a count of 0.
 */
export function rangeBody(prefix: string, breached: Record<string, number>, isPadded: boolean): string {
  const filler = (index: number, count: number) => `${sha1(prefix + index).slice(5)}:${count}`;
  const found = Object.entries(breached)
    .filter(([password]) => sha1(password).startsWith(prefix))
    .map(([password, count]) => `${sha1(password).slice(5)}:${count}`);
  const others = Array.from({ length: isPadded ? 800 : 20 }, (_, index) =>
    filler(index, index < 20 ? index + 1 : 0),
  );
  return [...found, ...others].sort().join("\r\n");
}
