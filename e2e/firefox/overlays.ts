import { until } from "../../harness/firefox.ts";

/** Puppeteer does not see into the overlays' frames, so they are read with the browser's own privileges. */
async function inspect({ name, selector }) {
  const top = window.gBrowser.selectedBrowser.browsingContext;
  const frame = top
    .getAllBrowsingContextsInSubtree()
    .find((context) => context.currentURI?.spec.includes(`/extension/pages/${name}/`))?.currentWindowGlobal;
  if (!frame) return null;
  const read = (outerId, innerId, wanted) => {
    const [outer, inner] = [outerId, innerId].map(
      (id) => WindowGlobalChild.getByInnerWindowId(id)?.contentWindow,
    );
    const found = [...(inner?.document.querySelectorAll(wanted) ?? [])].map((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return {
        text: element.textContent,
        isInFrame: y + height / 2 < inner.innerHeight,
        x: inner.mozInnerScreenX + x + width / 2,
        y: inner.mozInnerScreenY + y + height / 2,
      };
    });
    return {
      found,
      isInner: Boolean(inner),
      origin: outer && [outer.mozInnerScreenX, outer.mozInnerScreenY],
    };
  };
  const topic = `keystile-test:${crypto.randomUUID()}`;
  const ids = [top.currentWindowGlobal.innerWindowId, frame.innerWindowId, selector];
  const script = `sendAsyncMessage("${topic}", (${read})(...${JSON.stringify(ids)}))`;
  const { ppmm } = Services;
  const manager = Array.from({ length: ppmm.childCount }, (_, index) => ppmm.getChildAt(index)).find(
    ({ osPid }) => osPid === frame.osPid,
  );
  const answer = new Promise((resolve) => manager.addMessageListener(topic, ({ data }) => resolve(data)));
  manager.loadProcessScript(`data:,${encodeURIComponent(script)}`, false);
  return (await answer).found;
}

/** The elements of the "menu" or the "prompt" that match: their text, and their centre on the screen. */
export const inOverlay = async (firefox, name, selector) =>
  (await firefox.privileged(inspect, { name, selector })) ?? [];

/** Asks the browser, which routes the keys and learns of a new focus after the page does. */
export function expectMenuHasKeys(firefox) {
  const isFocused = () =>
    Services.focus.focusedContentBrowsingContext?.currentURI.spec.includes("/extension/pages/menu/");
  return until(() => firefox.privileged(isFocused), "the menu has the keys");
}

export const USABLE = ":is([role=option],button):not(:disabled,[aria-disabled=true])";

/** Waits for a usable row or button with this text that the frame has grown to show. Returns its centre in the page. */
export async function controlOf(firefox, page, name, text) {
  const find = async () =>
    (await inOverlay(firefox, name, USABLE)).find(
      (control) => control.isInFrame && control.text.includes(text),
    );
  const { x, y } = await until(find, `"${text}" in the ${name}`);
  const [left, top] = await page.evaluate(() => [mozInnerScreenX, mozInnerScreenY]);
  return [x - left, y - top];
}

export async function clickInOverlay(firefox, page, name, text) {
  await page.mouse.click(...(await controlOf(firefox, page, name, text)));
}
