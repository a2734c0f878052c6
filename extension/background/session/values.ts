import { createQueue } from "../../../src/queue.ts";
import type { HasSealedPart } from "./sealed.ts";

/** What the worker uses of `storage.session` and `storage.local`. */
export interface StorageArea {
  get(name: string): Promise<Record<string, unknown>>;
  set(values: Record<string, unknown>): Promise<void>;
  remove(name: string): Promise<void>;
}

export type ClearingEvent = { type: "locked" | "lastWindowClosed" } | { type: "tabClosed"; tabId: number };

export interface Clearable {
  /** Removes what this event ends, according to the key's declaration. */
  clearAfter(event: ClearingEvent): Promise<void>;
}

interface Declaration<T> {
  /** Whether it is or holds a `Sealed` value. The compiler checks this against the type. */
  sealed: HasSealedPart<T>;
}

export interface SessionValue<T> {
  get(): Promise<T | undefined>;
  /** `undefined` removes it. */
  set(value: T | undefined): Promise<void>;
  /** Reads, changes and writes with no other access in between. Resolves to the new value. */
  update(change: (value: T | undefined) => T | undefined): Promise<T | undefined>;
}

export interface TabValues<T> {
  get(tabId: number): Promise<T | undefined>;
  /** Starts its time again. `undefined` removes it. */
  set(tabId: number, value: T | undefined): Promise<void>;
  /** Reads, changes and writes with no other access in between. It expires when it would have. */
  update(tabId: number, change: (value: T | undefined) => T | undefined): Promise<T | undefined>;
  tabIds(): Promise<number[]>;
}

function storedValue<T>(storage: StorageArea, key: string): SessionValue<T> {
  const inTurn = createQueue();
  const read = async () => (await storage.get(key))[key] as T | undefined;
  const write = (value: T | undefined) =>
    value === undefined ? storage.remove(key) : storage.set({ [key]: value });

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

/** One value. Without `clearedBy` it lasts until its owner removes it or the browser quits. */
export const single =
  <T>(key: string, { clearedBy }: Declaration<T> & { clearedBy?: "locked" | "lastWindowClosed" }) =>
  (storage: StorageArea): SessionValue<T> & Clearable => {
    const stored = storedValue<T>(storage, key);
    return {
      ...stored,
      async clearAfter({ type }) {
        if (type === clearedBy) await stored.set(undefined);
      },
    };
  };

/** A value for each name, stored under `prefix` and the name. */
export const perName =
  <T>(prefix: string, declaration: Declaration<T>) =>
  (storage: StorageArea) => ({
    named: (name: string): SessionValue<T> => single<T>(prefix + name, declaration)(storage),
  });

/** A list whose entries are dropped `minutes` after their `time`. */
export const expiringList =
  <T extends { time: number }>(key: string, { minutes }: Declaration<T> & { minutes: number }) =>
  (storage: StorageArea) => {
    const stored = storedValue<T[]>(storage, key);
    const isCurrent = ({ time }: T) => Date.now() - time < minutes * 60_000;
    return {
      update: (change: (entries: T[]) => T[]) => stored.update((all = []) => change(all.filter(isCurrent))),
    };
  };

type ByTab<T> = Record<number, { value: T; until?: number }>;

const hasExpired = ({ until = Infinity }: { until?: number }) => until <= Date.now();

const withoutExpired = <T>(all: ByTab<T> = {}): ByTab<T> =>
  Object.fromEntries(Object.entries(all).filter(([, entry]) => !hasExpired(entry)));

/** A value for each tab. It goes when the tab closes, or `minutes` after it was set. */
export const perTab =
  <T>(key: string, { minutes }: Declaration<T> & { minutes?: number }) =>
  (storage: StorageArea): TabValues<T> & Clearable => {
    const stored = storedValue<ByTab<T>>(storage, key);
    const newExpiry = () => (minutes === undefined ? undefined : Date.now() + minutes * 60_000);

    async function read(): Promise<ByTab<T>> {
      const all = (await stored.get()) ?? {};
      return Object.values(all).some(hasExpired) ? ((await stored.update(withoutExpired)) ?? {}) : all;
    }

    async function write(tabId: number, change: (value: T | undefined) => T | undefined, isFresh: boolean) {
      const all = await stored.update((before) => {
        const { [tabId]: own, ...others } = withoutExpired(before);
        const value = change(own?.value);
        const until = own && !isFresh ? own.until : newExpiry();
        return value === undefined ? others : { ...others, [tabId]: { value, until } };
      });
      return all?.[tabId]?.value;
    }

    return {
      get: async (tabId) => (await read())[tabId]?.value,
      async set(tabId, value) {
        await write(tabId, () => value, true);
      },
      update: (tabId, change) => write(tabId, change, false),
      tabIds: async () => Object.keys(await read()).map(Number),
      async clearAfter(event) {
        if (event.type === "tabClosed" && event.tabId in (await read()))
          await write(event.tabId, () => undefined, true);
      },
    };
  };
