/** The elements that hold Keystile's own overlays, which keep clear of each other. */
export const ownHosts = new WeakSet<Element>();
