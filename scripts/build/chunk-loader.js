// Heads Chromium's worker. A service worker parses all that it imports at every start and may not call import(),
// so the rest of it is cut into chunks, each read with importScripts when one of its exports is first used.
/* global importScripts, CHUNKS */
const factories = new Map();
const modules = new Map();

self.defineChunk = (name, factory) => factories.set(name, factory);

function load(name) {
  if (!modules.has(name)) {
    if (!factories.has(name)) importScripts(name);
    const module = { exports: {} };
    modules.set(name, module);
    factories.get(name)(self.requireChunk, module, module.exports);
  }
  return modules.get(name).exports;
}

self.requireChunk = (path) => {
  const name = path.replace("./", "");
  return modules.get(name)?.exports ?? new Proxy({}, { get: (_target, key) => load(name)[key] });
};

// Later, importScripts may read only what it read during installation.
self.addEventListener("install", () => importScripts(...CHUNKS));
