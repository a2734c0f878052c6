import type { LinkName } from "../../messages/page.ts";

/** A port to the worker. Opening it wakes the worker, and it closes when the worker is stopped. */
export class WorkerLink {
  /** The worker is running, and has added the page tools if they were asked for. */
  isReady = false;
  private opening?: Promise<void>;

  /** Resolves when the worker is ready, or cannot be reached. */
  open(name: LinkName): Promise<void> {
    if (!chrome.runtime?.id) return Promise.resolve();
    this.opening ??= new Promise((resolve) => {
      const port = chrome.runtime.connect({ name });
      port.onMessage.addListener(() => {
        this.isReady = true;
        resolve();
      });
      port.onDisconnect.addListener(() => {
        // Reading the error keeps it out of the page's console.
        void chrome.runtime?.lastError;
        this.forget();
        resolve();
      });
    });
    return this.opening;
  }

  forget(): void {
    this.isReady = false;
    this.opening = undefined;
  }
}
