import { sessionValue } from "../runtime/session.ts";

type Kept<T> = Record<number, { value: T; until: number }>;

export interface TabMemory<T> {
  get(tabId: number): Promise<T | undefined>;
  /** `undefined` removes it. */
  set(tabId: number, value: T | undefined): Promise<void>;
  /** Reads, changes and writes with no other access in between. It lapses when it would have. */
  update(tabId: number, change: (value: T | undefined) => T | undefined): Promise<T | undefined>;
  tabIds(): Promise<number[]>;
}

const memories: Pick<TabMemory<never>, "tabIds" | "set">[] = [];

/** Drops all that is remembered about a tab that has closed. */
export async function forgetTab(tabId: number): Promise<void> {
  for (const memory of memories) {
    if ((await memory.tabIds()).includes(tabId)) await memory.set(tabId, undefined);
  }
}

/** Something remembered about a tab for a few minutes, whether or not the worker is stopped. */
export function tabMemory<T>(name: string, minutes: number): TabMemory<T> {
  const stored = sessionValue<Kept<T>>(name);
  const current = (kept: Kept<T> = {}): Kept<T> =>
    Object.fromEntries(Object.entries(kept).filter(([, { until }]) => until > Date.now()));

  async function read(): Promise<Kept<T>> {
    const kept = (await stored.get()) ?? {};
    const hasLapsed = Object.values(kept).some(({ until }) => until <= Date.now());
    return hasLapsed ? ((await stored.update(current)) ?? {}) : kept;
  }

  async function write(tabId: number, change: (value: T | undefined) => T | undefined, isFresh: boolean) {
    const kept = await stored.update((before) => {
      const { [tabId]: own, ...others } = current(before);
      const value = change(own?.value);
      const until = own && !isFresh ? own.until : Date.now() + minutes * 60_000;
      return value === undefined ? others : { ...others, [tabId]: { value, until } };
    });
    return kept?.[tabId]?.value;
  }

  const memory: TabMemory<T> = {
    get: async (tabId) => (await read())[tabId]?.value,
    async set(tabId, value) {
      await write(tabId, () => value, true);
    },
    update: (tabId, change) => write(tabId, change, false),
    tabIds: async () => Object.keys(await read()).map(Number),
  };
  memories.push(memory);
  return memory;
}
