import { hex } from "@scure/base";
import { KeystileError } from "../errors.ts";
import { retryAfterMs, sleep } from "../waiting.ts";

export interface BreachCheck {
  signal: AbortSignal;
  /** Told of every password, with how often it has been seen in breaches. */
  onResult: (password: string, timesSeen: number) => void;
  pause?: typeof sleep;
}

const RANGE_API = "https://api.pwnedpasswords.com/range/";
const PREFIX_LENGTH = 5;
const PARALLEL_REQUESTS = 6;
const TIMEOUT_MS = 30_000;
const RETRIES = 3;
const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 30_000;
/** So many passwords failing in a row means that the service is down, and the rest would fail too. */
const MAX_FAILURES_IN_A_ROW = PARALLEL_REQUESTS;
const BUSY = [429, 502, 503, 504];

const PROBLEMS = {
  BreachServiceUnreachable: "The breach service could not be reached.",
  BreachServiceBusy: "The breach service is busy.",
  BreachServiceFailed: "The breach service gave an answer that is not a list of hashes.",
};

const problem = (code: keyof typeof PROBLEMS) => new KeystileError(code, PROBLEMS[code]);

async function sha1(password: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-1", new TextEncoder().encode(password));
  return hex.encode(new Uint8Array(digest)).toUpperCase();
}

/** The range's lines, or why not, with how long the service asked to wait. */
type Answer = { lines: string[] } | { failure: KeystileError; waitMs?: number };

async function ask(prefix: string, signal: AbortSignal): Promise<Answer> {
  try {
    const response = await fetch(RANGE_API + prefix, {
      // Without padding, the answer's size would tell an onlooker the prefix.
      headers: { "Add-Padding": "true" },
      credentials: "omit",
      referrerPolicy: "no-referrer",
      // The browser's cache would keep the prefixes on disk.
      cache: "no-store",
      redirect: "error",
      signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
    });
    const lines = (await response.text()).trim().toUpperCase().split(/\r?\n/);
    if (BUSY.includes(response.status))
      return { failure: problem("BreachServiceBusy"), waitMs: retryAfterMs(response.headers) };
    // Anything but hashes, such as a hotel's sign-in page, must not pass for "not found".
    const isRange = response.status === 200 && lines.every((line) => /^[\dA-F]{35}:\d+$/.test(line));
    return isRange ? { lines } : { failure: problem("BreachServiceFailed") };
  } catch {
    return { failure: problem("BreachServiceUnreachable") };
  }
}

/** Throws if the service asks for a longer wait than a user would sit through. */
async function askPatiently(prefix: string, signal: AbortSignal, pause: typeof sleep): Promise<Answer> {
  for (let retries = 0; ; retries++) {
    const answer = await ask(prefix, signal);
    signal.throwIfAborted();
    if ("lines" in answer) return answer;
    const { failure, waitMs = FIRST_WAIT_MS * 2 ** retries } = answer;
    if (waitMs > LONGEST_WAIT_MS) throw failure;
    if (retries === RETRIES) return answer;
    await pause(waitMs, signal);
  }
}

/** Padding has a count of 0. */
const timesSeen = (lines: string[], suffix: string): number =>
  Math.max(0, ...lines.filter((line) => line.startsWith(suffix)).map((line) => Number(line.split(":")[1])));

/**
 * Asks Have I Been Pwned, which learns only five digits of each hash. A password that keeps failing gets no result,
 * and its failure is thrown once the others are done.
 */
export async function checkBreaches(
  passwords: Iterable<string>,
  { signal, onResult, pause = sleep }: BreachCheck,
): Promise<void> {
  const givenUp = new AbortController();
  const stopped = AbortSignal.any([signal, givenUp.signal]);
  const remaining = new Set(passwords).values();
  let failure: KeystileError | undefined;
  let failuresInARow = 0;

  async function work(): Promise<void> {
    for (const password of remaining) {
      const hash = await sha1(password);
      const answer = await askPatiently(hash.slice(0, PREFIX_LENGTH), stopped, pause);
      if ("lines" in answer) {
        failuresInARow = 0;
        onResult(password, timesSeen(answer.lines, hash.slice(PREFIX_LENGTH)));
      } else {
        failure = answer.failure;
        failuresInARow++;
        if (failuresInARow === MAX_FAILURES_IN_A_ROW) throw failure;
      }
    }
  }

  try {
    await Promise.all(Array.from({ length: PARALLEL_REQUESTS }, work));
    if (failure) throw failure;
  } catch (error) {
    givenUp.abort();
    if (!signal.aborted) throw error;
  }
}
