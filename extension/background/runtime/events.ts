/** An event that other topics act on. A listener's failure reaches neither the other listeners nor the emitter. */
function createEvent<Details extends unknown[]>() {
  const listeners: ((...details: Details) => Promise<unknown>)[] = [];
  return {
    listen: (listener: (typeof listeners)[number]): void => void listeners.push(listener),
    async emit(...details: Details): Promise<void> {
      await Promise.allSettled(listeners.map((listener) => listener(...details)));
    },
  };
}

export const createEvents = () => ({
  /** The vault was unlocked with this primary password, or given it. It is stored nowhere, so this is the time to use it. */
  passwordTyped: createEvent<[password: string]>(),
  /** To the user the browser has quit, though its process may still run. */
  lastWindowClosed: createEvent(),
  /** A tab has a sign-in under way, so its next documents matter. */
  signInBegan: createEvent(),
});

export type Events = ReturnType<typeof createEvents>;
