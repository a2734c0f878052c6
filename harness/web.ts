import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";
import { generate } from "selfsigned";

/**
 * The whole web, on loopback: a browser started with `chromiumArgs` reaches it under every host name,
 * over TLS or, on port 80, without.
 */
export async function startWeb() {
  const pem = await generate([{ name: "commonName", value: "web.test" }], {
    keyType: "ec",
    algorithm: "sha256",
  });
  const publicKey = new X509Certificate(pem.cert).publicKey.export({ type: "spki", format: "der" });
  const routes = new Map();
  const requests = [];

  const respond = (scheme) => async (request, response) => {
    const url = new URL(request.url, `${scheme}://${request.headers.host}`);
    const body = await text(request).catch(() => "");
    const seen = { url: url.href, method: request.method, headers: request.headers, body };
    if (url.pathname !== "/favicon.ico") requests.push(seen);
    const route = routes.get(url.origin + url.pathname) ?? routes.get(`${url.origin}/*`);
    const answer =
      typeof route === "function" ? await route(seen) : (route ?? { status: 404, body: "Not found" });
    const {
      status = 200,
      headers = {},
      body: content = "",
    } = typeof answer === "string" ? { body: answer } : answer;
    response.writeHead(status, {
      "content-type": "text/html; charset=utf-8",
      "cache-control": "no-store",
      ...headers,
    });
    response.end(content);
  };

  const servers = [
    http.createServer(respond("http")),
    https.createServer({ key: pem.private, cert: pem.cert }, respond("https")),
  ];
  await Promise.all(servers.map((server) => once(server.listen(0, "127.0.0.1"), "listening")));
  const [httpPort, httpsPort] = servers.map((server) => server.address().port);

  return {
    httpPort,
    httpsPort,
    /** Everything asked of it since the last reset. */
    requests,
    chromiumArgs: [
      `--host-resolver-rules=MAP *:80 127.0.0.1:${httpPort},MAP * 127.0.0.1:${httpsPort},EXCLUDE 127.0.0.1`,
      `--ignore-certificate-errors-spki-list=${createHash("sha256").update(publicKey).digest("base64")}`,
    ],
    /**
     * Serves an address, or with the path `/*` a whole origin. The answer is HTML, `{ status, headers, body }`,
     * or a function from the request to either. Returns the address.
     */
    serve(address, answer) {
      const { origin, pathname } = new URL(address);
      routes.set(origin + pathname, answer);
      return address;
    },
    reset() {
      routes.clear();
      requests.length = 0;
    },
    close() {
      for (const server of servers) server.close().closeAllConnections();
    },
  };
}
