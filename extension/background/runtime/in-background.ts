/**
 * For work that nobody waits for and whose failure costs nothing, such as updating a tab that has closed.
 * Left unhandled, the browser would log its error, which may quote a URL.
 */
export function inBackground(work: Promise<unknown>): void {
  work.catch(() => undefined);
}
