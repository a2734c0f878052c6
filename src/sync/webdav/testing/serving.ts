import { once } from "node:events";
import http from "node:http";
import { onTestFinished } from "vitest";
import { WebDav } from "../webdav.ts";

/** A server on loopback for one test, and a folder on it. `waits` notes each pause, which takes no time. */
export async function serving(respond, options) {
  const requests = [];
  const waits = [];
  const server = http.createServer((request, response) => {
    requests.push(request);
    respond(response, request);
  });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const account = { url: `${origin}/vault`, username: "sync-account", password: "pä:ss 鍵" };
  const dav = new WebDav(account, { pause: async (ms) => void waits.push(ms), ...options });
  return { origin, requests, waits, dav };
}
