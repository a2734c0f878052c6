import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import net from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

export const WEBDAV_SERVERS = ["apache", "rclone"];

const ACCOUNT = { username: "sync-account", password: "pässwörd:鍵 41" };
const APACHE_MODULES = [
  "mpm_event",
  "authn_core",
  "authn_file",
  "authz_core",
  "authz_user",
  "auth_basic",
  "dav",
  "dav_fs",
];

async function freePort() {
  const probe = net.createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

function apacheCommand(home, root, port) {
  const hash = createHash("sha1").update(ACCOUNT.password).digest("base64");
  writeFileSync(join(home, "users"), `${ACCOUNT.username}:{SHA}${hash}\n`);
  const lines = [
    ...APACHE_MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
    `ServerRoot "${home}"`,
    "ServerName 127.0.0.1",
    `Listen 127.0.0.1:${port}`,
    // Apache will not serve as root.
    ...(process.getuid() === 0 ? ["User nobody", "Group nogroup"] : []),
    `DefaultRuntimeDir "${home}"`,
    "PidFile pid",
    "ErrorLog errors",
    `DavLockDB "${home}/locks/db"`,
    `DocumentRoot "${root}"`,
    "<Location />",
    "Dav On",
    "AuthType Basic",
    "AuthName Files",
    `AuthUserFile "${home}/users"`,
    "Require valid-user",
    "</Location>",
  ];
  writeFileSync(join(home, "apache.conf"), `${lines.join("\n")}\n`);
  return ["/usr/sbin/apache2", ["-f", join(home, "apache.conf"), "-DFOREGROUND"]];
}

function rcloneCommand(home, root, port) {
  const options = {
    addr: `127.0.0.1:${port}`,
    user: ACCOUNT.username,
    pass: ACCOUNT.password,
    config: join(home, "rclone.conf"),
    "cache-dir": join(home, "cache"),
    // So that it notices what a test does to the files.
    "dir-cache-time": "0s",
  };
  return [
    "rclone",
    ["serve", "webdav", root, ...Object.entries(options).map(([name, value]) => `--${name}=${value}`)],
  ];
}

/**
 * Starts Apache's mod_dav or `rclone serve webdav` on loopback. `server(folder)` is what `sync.connect` takes,
 * and `path(folder)` is that folder on disk. A browser reaches it when launched with `web`.
 */
export async function startWebDav(kind) {
  const home = mkdtempSync(join(tmpdir(), "keystile-webdav-"));
  const root = join(home, "files");
  chmodSync(home, 0o755);
  for (const writable of [root, join(home, "locks")]) {
    mkdirSync(writable);
    chmodSync(writable, 0o777);
  }
  const port = await freePort();
  const [command, args] = (kind === "apache" ? apacheCommand : rcloneCommand)(home, root, port);
  // Its own process group, because Apache signals the whole of it when it stops.
  const child = spawn(command, args, { stdio: ["ignore", "ignore", "pipe"], detached: true });
  const stop = () => child.kill();
  process.once("exit", stop);
  let output = "";
  let hasEnded = false;
  child.stderr.on("data", (chunk) => (output = (output + chunk).slice(-2000)));
  child.on("error", (error) => (output = `${error.message}. Install Debian's apache2 and rclone packages.`));
  const ended = new Promise((resolve) => child.on("close", resolve)).then(() => (hasEnded = true));

  const origin = `http://127.0.0.1:${port}`;
  const deadline = Date.now() + 60_000;
  while (!(await fetch(origin, { method: "OPTIONS" }).catch(() => null))) {
    if (hasEnded || Date.now() > deadline) throw new Error(`${kind} did not start: ${output}`);
    await pause(50);
  }

  return {
    origin,
    server: (folder = "vault") => ({ url: `${origin}/${folder}`, ...ACCOUNT }),
    path: (folder = "vault") => join(root, folder),
    async close() {
      stop();
      await ended;
      process.off("exit", stop);
      rmSync(home, { recursive: true, force: true });
    },
  };
}
