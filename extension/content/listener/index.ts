import { Listener } from "./listener.ts";

/** Keystile's scripts in a frame share a global object, which the page's own scripts cannot see. */
const world = globalThis as { keystileListener?: Listener };

function findOrStart(): Listener {
  if (world.keystileListener?.isConnected()) return world.keystileListener;
  world.keystileListener = new Listener();
  world.keystileListener.start();
  return world.keystileListener;
}

/** The frame's one listener, whichever script came first. */
export const pageListener = findOrStart();
