import { hex } from "@scure/base";
import { KeystileError } from "../errors.ts";

export interface BreachCheck {
  signal: AbortSignal;
  /** Told of every password, with how often it has been seen in breaches. */
  onResult: (password: string, timesSeen: number) => void;
}

const RANGE_API = "https://api.pwnedpasswords.com/range/";
const PREFIX_LENGTH = 5;
const PARALLEL_REQUESTS = 6;
const TIMEOUT_MS = 30_000;
const RETRIES = 3;
const LONGEST_WAIT_SECONDS = 30;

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

async function ask(prefix: string, signal: AbortSignal) {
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
    return {
      status: response.status,
      retryAfter: response.headers.get("Retry-After"),
      body: await response.text(),
    };
  } catch {
    throw problem("BreachServiceUnreachable");
  }
}

async function fetchRange(prefix: string, signal: AbortSignal): Promise<string> {
  for (let retries = 0; ; retries++) {
    const { status, retryAfter, body } = await ask(prefix, signal);
    if (status === 200) return body;
    if (status !== 429 && status !== 503) throw problem("BreachServiceFailed");
    const seconds = Number(retryAfter ?? NaN);
    if (retries === RETRIES || !(seconds <= LONGEST_WAIT_SECONDS)) throw problem("BreachServiceBusy");
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  }
}

/** Padding has a count of 0. Anything but hashes, such as a hotel's sign-in page, must not pass for "not found". */
function timesSeen(range: string, suffix: string): number {
  const lines = range.trim().toUpperCase().split(/\r?\n/);
  if (!lines.every((line) => /^[\dA-F]{35}:\d+$/.test(line))) throw problem("BreachServiceFailed");
  return Math.max(
    0,
    ...lines.filter((line) => line.startsWith(suffix)).map((line) => Number(line.split(":")[1])),
  );
}

/** Asks Have I Been Pwned, which learns only five digits of each hash. Stops at the first failure, or the signal. */
export async function checkBreaches(
  passwords: Iterable<string>,
  { signal, onResult }: BreachCheck,
): Promise<void> {
  const failed = new AbortController();
  const stopped = AbortSignal.any([signal, failed.signal]);
  const remaining = new Set(passwords).values();

  async function work(): Promise<void> {
    for (const password of remaining) {
      const hash = await sha1(password);
      const range = await fetchRange(hash.slice(0, PREFIX_LENGTH), stopped);
      stopped.throwIfAborted();
      onResult(password, timesSeen(range, hash.slice(PREFIX_LENGTH)));
    }
  }

  try {
    await Promise.all(Array.from({ length: PARALLEL_REQUESTS }, work));
  } catch (error) {
    failed.abort();
    if (!signal.aborted) throw error;
  }
}
