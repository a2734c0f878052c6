/**
 * After an update, Chromium may keep this worker waiting for as long as a page of the extension is open, while the
 * earlier release's worker answers nothing. Firefox's background page gets no such event.
 */
export function takeOverAtOnce(): void {
  addEventListener("install", () => (self as unknown as { skipWaiting(): void }).skipWaiting());
}
