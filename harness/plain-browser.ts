import { launchChromium } from "../cli/browser/launch.ts";

/** A Chromium without the extension, in a throwaway profile, where every host is loopback. */
export async function launchPlainBrowser() {
  const browser = await launchChromium({
    extension: null,
    profile: "",
    viewport: { width: 1366, height: 768 },
    args: ["--host-resolver-rules=MAP * 127.0.0.1", "--no-proxy-server"],
  });
  return { browser, tab: await browser.newPage() };
}
