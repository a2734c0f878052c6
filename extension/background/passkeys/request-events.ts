import { sleep } from "../../../src/waiting.ts";

/** Firefox holds `webRequest` events back for up to 250 ms, unless their listener delays the request. */
const LONGEST_DELAY_MS = 400;

/** Waits for the events of requests that have already been answered. Nothing announces the last of them. */
export const lateRequestEvents = (): Promise<void> => sleep(LONGEST_DELAY_MS);
