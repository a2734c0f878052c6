import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";

export interface SessionValue<T> {
  get(): Promise<T | undefined>;
  /** `undefined` removes it. */
  set(value: T | undefined): Promise<void>;
  /** Reads, changes and writes with no other access in between. Resolves to the new value. */
  update(change: (value: T | undefined) => T | undefined): Promise<T | undefined>;
}

/** State that outlives the worker but not the browser. It is never on disk, and content scripts cannot read it. */
export function sessionValue<T>(name: string): SessionValue<T> {
  const inTurn = createQueue();
  const read = async () => (await browser.storage.session.get(name))[name] as T | undefined;
  const write = (value: T | undefined) =>
    value === undefined
      ? browser.storage.session.remove(name)
      : browser.storage.session.set({ [name]: value });

  return {
    get: () => inTurn(read),
    set: (value) => inTurn(() => write(value)),
    update: (change) =>
      inTurn(async () => {
        const value = change(await read());
        await write(value);
        return value;
      }),
  };
}
