/** Something that other topics act on. One listener's failure troubles neither the others nor the cause. */
function moment<Details extends unknown[]>() {
  const listeners: ((...details: Details) => Promise<unknown>)[] = [];
  return {
    listen: (listener: (typeof listeners)[number]): void => void listeners.push(listener),
    async tell(...details: Details): Promise<void> {
      await Promise.allSettled(listeners.map((listener) => listener(...details)));
    },
  };
}

/** The vault was unlocked with this primary password, or given it. It is stored nowhere, so this is the time to use it. */
export const passwordTyped = moment<[password: string]>();

/** To the user the browser has quit, though its process may live on. */
export const lastWindowClosed = moment();
