import { expect } from "playwright/test";
import { contentScriptIn } from "../../harness/content-script.ts";

/** Runs functions in the top frame's content script, as a page that had taken it over could. */
export const contentScriptOf = async (page) =>
  contentScriptIn(await (page.page?.() ?? page).context().newCDPSession(page));

/** Records what passes between the top frame's content script and the worker, to tell "nothing" from "not yet". */
export async function tapMessages(page) {
  const run = await contentScriptOf(page);
  await run(() => {
    const log = (globalThis.log = { sent: [], received: [] });
    const send = chrome.runtime.sendMessage;
    chrome.runtime.sendMessage = async (request) => {
      const entry = { request };
      log.sent.push(entry);
      return (entry.reply = await send(request));
    };
    chrome.runtime.onMessage.addListener((order) => void log.received.push(order));
  });
  const log = () => run(() => globalThis.log);
  const sent = async (type) => (await log()).sent.filter(({ request }) => request.type === type);
  return {
    run,
    log,
    sent,
    /** Waits until the form that was just sent has been read, and everything asked of the worker is answered. */
    async settled() {
      await run(() => new Promise((resolve) => setTimeout(resolve)));
      await expect.poll(async () => (await log()).sent.every(({ reply }) => reply)).toBe(true);
    },
    /** Waits for the reply to the nth request of a type, and returns its value. */
    async reply(type, count = 1) {
      await expect
        .poll(async () => (await sent(type))[count - 1]?.reply?.ok, { intervals: [20, 50] })
        .toBe(true);
      return (await sent(type))[count - 1].reply.value;
    },
  };
}

/** Whether any tab has a save that waits for an answer. */
export const hasPendingSave = (keystile) =>
  keystile.control.evaluate(async () => {
    const { "pending-saves": pending = {} } = await chrome.storage.session.get("pending-saves");
    return Object.keys(pending).length > 0;
  });

/** No driver can press a browser shortcut or pick from a native menu, so their events are raised in the worker. */
async function raise(keystile, page, event, detail) {
  const id = await keystile.tabIdOf(page);
  await keystile.inWorker(
    ([[api, name], argument, tab]) => void chrome[api][name].dispatch(argument, tab),
    [event, detail, { id }],
  );
}

export const pressFillShortcut = (keystile, page) => raise(keystile, page, ["commands", "onCommand"], "fill");

export async function pickFromContextMenu(keystile, field, menuItemId) {
  await field.click({ button: "right" });
  await raise(keystile, field.page(), ["contextMenus", "onClicked"], { menuItemId, frameId: 0 });
}

/** Waits for the popup to open, from the toolbar or as a window, and closes it. */
export async function expectPopupOpened(keystile) {
  const closePopups = () =>
    chrome.extension
      .getViews()
      .filter((view) => view.location.pathname.includes("/popup/"))
      .map((view) => view.close()).length;
  await expect.poll(() => keystile.control.evaluate(closePopups)).toBe(1);
}
