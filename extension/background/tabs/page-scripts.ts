import browser, { type Runtime } from "webextension-polyfill";
import type { CommandReply, Commands, LinkName } from "../../messages/page.ts";
import { callerOf } from "../runtime/caller.ts";
import { documentOf, framesOf, type DocumentAddress, type Frame, type PageDocument } from "./documents.ts";

const LISTENER = "/extension/content/listener.iife.js";
const PAGE_TOOLS = "/extension/content/page-tools.iife.js";

/** The other commands end or change something that a frame without the page tools cannot have begun. */
const NEEDING_TOOLS: (keyof Commands)[] = [
  "survey",
  "surveyCheckout",
  "expectPayment",
  "expectStep",
  "awaitStep",
  "watchAnswer",
  "ping",
  "startChoosing",
  "locateFrame",
  "steerMenu",
  "showPrompt",
];

const loading = new Map<string, Promise<unknown>>();

/** Adds detection, filling and the overlays to one document. Never fails: the document may simply have gone. */
function loadTools({ tabId, documentId }: DocumentAddress): Promise<unknown> {
  const target = { tabId, documentIds: [documentId] };
  const load =
    loading.get(documentId) ??
    browser.scripting
      .executeScript({ target, files: [PAGE_TOOLS], injectImmediately: true })
      .catch(() => undefined)
      .finally(() => loading.delete(documentId));
  loading.set(documentId, load);
  return load;
}

/** Gives a document's content script an order. Resolves to `undefined` if it has gone. */
export async function sendCommand<Name extends keyof Commands>(
  address: DocumentAddress,
  command: Name,
  order: Parameters<Commands[Name]>[0],
): Promise<Awaited<ReturnType<Commands[Name]>> | undefined> {
  const { tabId, documentId } = address;
  // Without a document's id, the browser would hand the order to every frame.
  if (!documentId) return undefined;
  const send = () =>
    browser.tabs
      .sendMessage<unknown, CommandReply | undefined>(tabId, { ...order, command }, { documentId } as object)
      .catch(() => undefined);
  if (NEEDING_TOOLS.includes(command)) await loading.get(documentId);
  let reply = await send();
  if (!reply && NEEDING_TOOLS.includes(command)) reply = await loadTools(address).then(send);
  return reply?.value as never;
}

/** A tab's frames. The top one starts getting the page tools, so that it need not wait while the vault is read. */
export async function readyFrames(tabId: number): Promise<Frame[]> {
  const frames = await framesOf(tabId);
  if (frames[0]) void sendCommand(frames[0], "ping", {});
  return frames;
}

/** Answers a listener that wants the page tools, or only to know that the worker is running. */
export async function answerPort(
  port: Runtime.Port,
  onLoaded: (document: PageDocument) => void,
): Promise<void> {
  const { sender } = port;
  if (!sender || callerOf(sender) !== "content") return port.disconnect();
  if ((port.name as LinkName) === "load-tools") {
    const document = documentOf(sender);
    await loadTools(document);
    onLoaded(document);
  }
  port.postMessage("ready");
}

/** The browser adds the listener only to pages that load after Keystile is allowed on them. */
export async function injectIntoOpenTabs(): Promise<void> {
  // Chromium never answers a load that was asked for while access was withheld.
  loading.clear();
  const tabs = await browser.tabs.query({
    url: ["https://*/*", "http://*/*", "file:///*"],
    discarded: false,
  });
  await Promise.allSettled(
    tabs.map(({ id: tabId = -1 }) =>
      browser.scripting.executeScript({
        target: { tabId, allFrames: true },
        files: [LISTENER],
        injectImmediately: true,
      }),
    ),
  );
}
