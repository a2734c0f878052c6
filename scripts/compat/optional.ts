import type { Browser } from "./data.ts";

/** Features that a browser may lack, each with what happens without it. */
export const OPTIONAL: Record<Browser, Record<string, string>> = {
  chrome: {
    "api.PublicKeyCredential.getClientCapabilities_static": "Quick unlock offers only a PIN.",
    "css.properties.interactivity": "No page can use it to hide a cover from the hit test.",
    "css.properties.interactivity.auto": "No page can use it to hide a cover from the hit test.",
    "javascript.builtins.Uint8Array.fromBase64": "`atob` does it, more slowly.",
    "javascript.builtins.Uint8Array.toBase64": "`btoa` does it, more slowly.",
    "webextensions.api.commands.openShortcutSettings": "The shortcuts page is opened by its address.",
  },
  firefox: {
    "api.Document.featurePolicy": "See `capabilities.tellsPermissionsPolicy`.",
    "api.Document.prerendering": "Firefox does not prerender.",
    "api.Document.prerenderingchange_event": "Firefox does not prerender.",
    "api.FileSystemHandle.queryPermission": "No folder can be chosen, and backups go to Downloads.",
    "api.FileSystemHandle.requestPermission": "No folder can be chosen, and backups go to Downloads.",
    "api.IntersectionObserverEntry.isVisible": "See `capabilities.provesVisibility`.",
    "api.Navigator.storageBuckets": "Only Chromium ever kept the spare copy in a bucket.",
    "css.properties.interactivity": "No page can use it to hide a cover from the hit test.",
    "css.properties.interactivity.auto": "No page can use it to hide a cover from the hit test.",
    "css.properties.text-wrap.pretty": "Lines break in the ordinary way.",
    "webextensions.api.dom.openOrClosedShadowRoot": "See `capabilities.hasDomApi`.",
    "webextensions.api.runtime.MessageSender.documentLifecycle": "Firefox does not prerender.",
    "webextensions.api.tabs.Tab.pendingUrl": "Every use allows for its absence.",
    "webextensions.manifest.web_accessible_resources.use_dynamic_url": "Each install has a random address.",
  },
};
