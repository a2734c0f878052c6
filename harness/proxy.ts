import { once } from "node:events";
import http from "node:http";

/**
 * Stands in front of a WebDAV server and counts what passes. While `status` is set, it answers with that instead.
 * So it does with whatever `answer(request)` returns, as `[status, headers]`.
 */
export async function startProxy(dav) {
  const sockets = [];
  const proxy = {
    requests: [],
    status: undefined,
    answer: undefined,
    /** In both directions, headers included. */
    bytes: () => sockets.reduce((total, socket) => total + socket.bytesRead + socket.bytesWritten, 0),
    server: (folder) => ({ ...dav.server(folder), url: dav.server(folder).url.replace(dav.origin, origin) }),
    close: () => server.close().closeAllConnections(),
  };
  const server = http.createServer((request, response) => {
    const { method, url, headers } = request;
    proxy.requests.push({ method, url, headers });
    if (proxy.status)
      return response.writeHead(proxy.status, { "www-authenticate": 'Basic realm="Files"' }).end();
    const answer = proxy.answer?.(request);
    if (answer) return response.writeHead(...answer).end();
    const passed = http.request(dav.origin + url, { method, headers, agent: false }, (reply) =>
      reply.on("error", () => response.destroy()).pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    request.pipe(passed.on("error", () => response.destroy()));
  });
  server.on("connection", (socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  return proxy;
}
