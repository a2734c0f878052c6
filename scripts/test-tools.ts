// Finds or installs the browsers and the real peers that the tests drive.
import { existsSync } from "node:fs";
import { findBrowser, findOnPath, FIREFOX, isExecutable } from "../cli/browser/find.ts";
import { aptCommand, ensureChromium, tryApt } from "../cli/browser/install.ts";

const PRESENT: Record<string, () => unknown> = {
  [FIREFOX.debianPackage]: () => findBrowser(FIREFOX),
  keepassxc: () => findOnPath("keepassxc-cli"),
  rclone: () => findOnPath("rclone"),
  apache2: () => findOnPath("apache2") ?? isExecutable("/usr/sbin/apache2"),
  "nginx-light": () => isExecutable("/usr/sbin/nginx"),
  "libnginx-mod-http-dav-ext": () => existsSync("/usr/lib/nginx/modules/ngx_http_dav_ext_module.so"),
  lighttpd: () => isExecutable("/usr/sbin/lighttpd"),
  "lighttpd-mod-webdav": () => existsSync("/usr/lib/lighttpd/mod_webdav.so"),
};

try {
  ensureChromium();
  const missing = Object.keys(PRESENT).filter((name) => !PRESENT[name]?.());
  if (missing.length > 0 && !tryApt(missing)) {
    throw new Error(`The tests need programs that could not be installed. Run:\n\n  ${aptCommand(missing)}`);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
