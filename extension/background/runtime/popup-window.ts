import browser from "webextension-polyfill";

/** Opens one of Keystile's pages in a small window over the one in use, and resolves to the window's id. */
export async function openPopupWindow(
  url: string,
  size: { width: number; height: number },
): Promise<number | undefined> {
  const open = (position = {}) => browser.windows.create({ url, type: "popup", ...size, ...position });
  const openCentred = async () => {
    const { left = 0, top = 0, width = 0, height = 0 } = await browser.windows.getLastFocused();
    return open({
      left: left + Math.max(0, Math.round((width - size.width) / 2)),
      top: top + Math.max(0, Math.round((height - size.height) / 3)),
    });
  };
  // Chromium refuses a position that is mostly off the screen.
  return (await openCentred().catch(() => open())).id;
}
