/**
 * Runs in an extension page: opens the toolbar's real popup. For each selector, gives the milliseconds from the
 * popup's navigation until it is on screen and has painted a match.
 */
async function openAndWatch(selectors) {
  await chrome.action.openPopup();
  const [popup] = chrome.extension.getViews({ type: "popup" });
  const painted = (isTrue) =>
    new Promise((resolve) => {
      const look = () => {
        if (!isTrue()) return;
        observer.disconnect();
        popup.requestAnimationFrame(() => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(popup.performance.now());
          port2.postMessage(null);
        });
      };
      const observer = new MutationObserver(look);
      observer.observe(popup.document, { childList: true, subtree: true, attributes: true });
      popup.addEventListener("focusin", look, { once: true });
      look();
    });
  globalThis.painted = painted;
  return Promise.all(selectors.map((selector) => painted(() => popup.document.querySelector(selector))));
}

export const SITE_LOGINS = `:root:has([type=search]:focus) [role=grid][aria-label="This site"]`;
export const OTHER_LOGINS = `[role=grid][aria-label="Other logins"]`;

export const timePopup = ({ control }, ...selectors) => control.evaluate(openAndWatch, selectors);

export const closePopup = ({ control }) =>
  control.evaluate(async () => {
    const popups = () => chrome.extension.getViews({ type: "popup" });
    popups()[0].close();
    while (popups().length > 0) await chrome.tabs.query({ active: true });
  });
