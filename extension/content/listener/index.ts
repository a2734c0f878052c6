import { Listener } from "./listener.ts";

/** Keystile's scripts in a frame share a global object, which the page's own scripts cannot see. */
const shared = globalThis as { keystileListener?: Listener };

function findOrStart(): Listener {
  if (shared.keystileListener?.isConnected()) return shared.keystileListener;
  shared.keystileListener = new Listener();
  shared.keystileListener.start();
  return shared.keystileListener;
}

/** The frame's one listener, whichever script came first. */
export const pageListener = findOrStart();
