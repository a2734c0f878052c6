import { spawn } from "node:child_process";
import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import net from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { generate } from "selfsigned";
import { ACCOUNT, SERVERS, tlsProxy } from "./webdav-servers.ts";

export const WEBDAV_SERVERS = Object.keys(SERVERS);

async function freePort() {
  const probe = net.createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

function isListening(port) {
  const socket = net.connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(Boolean, () => false)
    .finally(() => socket.destroy());
}

async function start(commandFor) {
  const home = mkdtempSync(join(tmpdir(), "keystile-webdav-"));
  const root = join(home, "files");
  chmodSync(home, 0o755);
  for (const writable of [root, join(home, "work")]) {
    mkdirSync(writable);
    chmodSync(writable, 0o777);
  }
  const port = await freePort();
  const [command, args] = commandFor({ home, root, port });
  // Its own process group, because Apache signals the whole of it when it stops.
  const child = spawn(command, args, { stdio: ["ignore", "ignore", "pipe"], detached: true });
  const stop = () => child.kill();
  process.once("exit", stop);
  let output = "";
  let hasEnded = false;
  child.stderr.on("data", (chunk) => (output = (output + chunk).slice(-2000)));
  child.on("error", (error) => (output = `${error.message}. "npx tsx scripts/test-tools.ts" installs it.`));
  const ended = new Promise((resolve) => child.on("close", resolve)).then(() => (hasEnded = true));
  const errorLog = () => (existsSync(join(home, "errors")) ? readFileSync(join(home, "errors"), "utf8") : "");

  const deadline = Date.now() + 60_000;
  while (!(await isListening(port))) {
    if (hasEnded || Date.now() > deadline)
      throw new Error(`${command} did not start: ${output}${errorLog()}`);
    await pause(50);
  }

  async function close() {
    stop();
    await ended;
    process.off("exit", stop);
    rmSync(home, { recursive: true, force: true });
  }
  return { port, root, errorLog, close };
}

const serverAt =
  (origin) =>
  (folder = "vault") => ({ url: `${origin}/${folder}`, ...ACCOUNT });

/**
 * Starts one of `WEBDAV_SERVERS` on loopback. `server(folder)` is what `sync.connect` takes, and `path(folder)` is
 * that folder on disk. A browser reaches it when launched with `web`.
 */
export async function startWebDav(kind) {
  const { port, root, errorLog, close } = await start(SERVERS[kind]);
  const origin = `http://127.0.0.1:${port}`;
  return {
    origin,
    server: serverAt(origin),
    path: (folder = "vault") => join(root, folder),
    errorLog,
    close,
  };
}

/** Puts nginx with TLS before a server. Node is to trust its `certificate`, and Chromium its `keyHash`. */
export async function startTlsProxy(dav) {
  const pem = await generate([{ name: "commonName", value: "127.0.0.1" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }],
  });
  const publicKey = new X509Certificate(pem.cert).publicKey.export({ type: "spki", format: "der" });
  const keyHash = createHash("sha256").update(publicKey).digest("base64");
  const { port, close } = await start(tlsProxy(dav.origin, pem));
  const origin = `https://127.0.0.1:${port}`;
  return { origin, server: serverAt(origin), path: dav.path, certificate: pem.cert, keyHash, close };
}
