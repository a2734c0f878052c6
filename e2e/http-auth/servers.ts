import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import net from "node:net";

export const ACCOUNT = { username: "reader", password: "pässword:1" };

/** The browser keeps accepted logins until it closes, so each test takes an origin of its own. */
export const newOrigin = (scheme = "https") => `${scheme}://site-${randomUUID().slice(0, 8)}.example`;

/** Node writes each character of a header as one byte. */
const asBytes = (text) => Buffer.from(text).toString("latin1");
const md5 = (text) => createHash("md5").update(text).digest("hex");
const basicPair = (header) => Buffer.from(header.slice("Basic ".length), "base64").toString();
const WELCOME = "<h1>Welcome</h1>";
const challenge = (header) => ({
  status: 401,
  headers: { "www-authenticate": header },
  body: "<h1>Denied</h1>",
});

/** A route for `web.serve`. `tries` lists every `username:password` it was sent. */
export function basic({ realm = "Staff", account = ACCOUNT, page = WELCOME, refusal = null } = {}) {
  const route = async ({ headers: { authorization } }) => {
    const denied = challenge(`Basic realm="${asBytes(typeof realm === "function" ? realm() : realm)}"`);
    if (!authorization) return denied;
    route.tries.push(basicPair(authorization));
    await route.beforeVerdict?.();
    return basicPair(authorization) === `${account.username}:${account.password}`
      ? page
      : (refusal ?? denied);
  };
  route.tries = [];
  return route;
}

/** RFC 7616 with MD5 and `qop=auth`. `tries` lists each verdict. The first `staleNonces` right answers are stale. */
export function digest({ realm = "Staff", staleNonces = 0 } = {}) {
  const nonces = new Set();
  const ask = (stale) => {
    const nonce = randomUUID();
    nonces.add(nonce);
    return challenge(`Digest realm="${realm}", qop="auth", nonce="${nonce}"${stale ? ", stale=true" : ""}`);
  };
  const route = ({ method, url, headers: { authorization } }) => {
    if (!authorization) return ask(false);
    const fields = [...authorization.matchAll(/(\w+)=(?:"([^"]*)"|([^\s,]+))/g)];
    const { nonce, nc, cnonce, response } = Object.fromEntries(
      fields.map(([, name, a, b]) => [name, a ?? b]),
    );
    const secret = md5(`${ACCOUNT.username}:${realm}:${ACCOUNT.password}`);
    const expected = md5(
      [secret, nonce, nc, cnonce, "auth", md5(`${method}:${new URL(url).pathname}`)].join(":"),
    );
    const verdict =
      !nonces.has(nonce) || response !== expected ? "wrong" : staleNonces-- > 0 ? "stale" : "right";
    route.tries.push(verdict);
    return verdict === "right" ? WELCOME : ask(verdict === "stale");
  };
  route.tries = [];
  return route;
}

/** A forward proxy with Basic authentication. Whatever host is asked for, it leads to the loopback web. */
export async function startProxy(web, account) {
  const tries = [];
  const tunnels = new Set();
  const admits = ({ headers: { "proxy-authorization": header } }) => {
    if (header) tries.push(basicPair(header));
    return header && basicPair(header) === `${account.username}:${account.password}`;
  };
  const demand = 'Basic realm="Gateway"';

  const server = http.createServer((request, response) => {
    if (!admits(request)) return response.writeHead(407, { "proxy-authenticate": demand }).end();
    const { "proxy-authorization": _, ...headers } = request.headers;
    const target = {
      host: "127.0.0.1",
      port: web.httpPort,
      path: request.url,
      method: request.method,
      headers,
    };
    const onward = http.request(target, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(onward).on("error", () => response.destroy());
  });
  server.on("connect", (request, socket) => {
    tunnels.add(socket.on("error", () => socket.destroy()));
    if (!admits(request)) {
      return socket.end(
        `HTTP/1.1 407 Sign in\r\nProxy-Authenticate: ${demand}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`,
      );
    }
    const onward = net.connect(web.httpsPort, "127.0.0.1").on("error", () => socket.destroy());
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(onward).pipe(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    port: server.address().port,
    tries,
    close() {
      for (const socket of tunnels) socket.destroy();
      server.close().closeAllConnections();
    },
  };
}
