import { createQueue } from "../../../src/queue.ts";
import { JOBS_CHANNEL, type Job } from "../../messages/hidden-page.ts";
import { capabilities } from "../../platform/capabilities.ts";

const PAGE = "/extension/pages/offscreen/index.html";
const READY_WITHIN_MS = 60_000;

const inTurn = createQueue();
let jobs = 0;

async function closePage(): Promise<void> {
  if (!capabilities.hasOffscreenPages) document.querySelector("iframe")?.remove();
  else if (await chrome.offscreen.hasDocument()) await chrome.offscreen.closeDocument();
}

/** Resolves once the page is listening. */
async function openPage(): Promise<void> {
  // One is left over if the worker was stopped during a job.
  await closePage();
  if (capabilities.hasOffscreenPages) {
    return chrome.offscreen.createDocument({
      url: PAGE,
      reasons: ["CLIPBOARD", "WORKERS", "BLOBS"],
      justification:
        "Clears a copied password from the clipboard, judges passwords, and makes encrypted backup files.",
    });
  }
  await new Promise((onload) =>
    document.body.append(Object.assign(document.createElement("iframe"), { src: PAGE, onload })),
  );
}

/** The channel's next message. Rejects when `signal` aborts. */
export function nextMessage<T>(channel: BroadcastChannel, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason as Error));
    channel.onmessage = ({ data }: MessageEvent<T>) => resolve(data);
  });
}

/**
 * Starts a job in the page that does what a worker cannot, or should not load the code for. Chromium allows one
 * such page, so jobs share it. It closes with the last of them, which frees all that they held.
 */
export async function inHiddenPage(
  name: Job["name"],
  work?: (channel: BroadcastChannel) => Promise<void>,
): Promise<void> {
  const channel = new BroadcastChannel(crypto.randomUUID());
  const jobsChannel = new BroadcastChannel(JOBS_CHANNEL);
  try {
    await inTurn(async () => {
      jobs++;
      if (jobs === 1) await openPage();
    });
    jobsChannel.postMessage({ name, channel: channel.name } satisfies Job);
    await nextMessage(channel, AbortSignal.timeout(READY_WITHIN_MS));
    await work?.(channel);
  } finally {
    channel.close();
    jobsChannel.close();
    jobs--;
    await closeIdlePage();
  }
}

/** Closes the page unless a job needs it. One is left open when the worker is stopped halfway through a job. */
export const closeIdlePage = (): Promise<void> => inTurn(async () => (jobs === 0 ? closePage() : undefined));
