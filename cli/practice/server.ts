import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { Accounts } from "./accounts.ts";
import { messagePage, signInPage, signUpPage, startPage } from "./pages.ts";

type Answer = [status: number, html: string, headers?: Record<string, string>];

const LARGEST_FORM_BYTES = 64 * 1024;

function answerBasic(accounts: Accounts, authorization = ""): Answer {
  const [username = "", ...rest] = Buffer.from(authorization.replace(/^Basic /, ""), "base64")
    .toString()
    .split(":");
  if (accounts.accepts(username, rest.join(":"))) {
    return [200, messagePage("Challenge passed", `The server knows you as ${username}.`)];
  }
  const challenge = { "www-authenticate": 'Basic realm="Practice area", charset="UTF-8"' };
  return [401, messagePage("Not let in", "Use the account that you made under Sign up."), challenge];
}

function answerForm(accounts: Accounts, path: string, form: URLSearchParams): Answer {
  const username = form.get("username") ?? "";
  const password = form.get("password") ?? "";
  if (path === "/sign-in") {
    if (!accounts.accepts(username, password)) return [403, signInPage("Wrong username or password.")];
    return [200, messagePage("Signed in", `Welcome back, ${username}.`)];
  }
  if (password !== form.get("repeated")) return [400, signUpPage("The two passwords differ.")];
  accounts.set(username, password);
  return [200, messagePage("Account created", `Welcome, ${username}. Save the login, then try signing in.`)];
}

async function answer(accounts: Accounts, request: IncomingMessage): Promise<Answer> {
  const [path = ""] = (request.url ?? "").split("?");
  if (path === "/") return [200, startPage()];
  if (path === "/basic/") return answerBasic(accounts, request.headers.authorization);
  if (path !== "/sign-in" && path !== "/sign-up")
    return [404, messagePage("Not found", "There is no such page.")];
  if (request.method !== "POST") return [200, path === "/sign-in" ? signInPage() : signUpPage()];
  if (!(Number(request.headers["content-length"]) <= LARGEST_FORM_BYTES)) {
    return [413, messagePage("Too large", "The form holds more than this site takes.")];
  }
  return answerForm(accounts, path, new URLSearchParams(await text(request)));
}

/** Serves the practice site on loopback, on any free port when the wanted one is taken. */
export async function startPracticeSite(accountsFile: string, wantedPort = 0) {
  const accounts = new Accounts(accountsFile);
  const server = createServer((request, response) => {
    answer(accounts, request).then(
      ([status, html, headers]) =>
        response
          .writeHead(status, {
            "content-type": "text/html; charset=utf-8",
            "cache-control": "no-store",
            ...headers,
          })
          .end(html),
      () => response.destroy(),
    );
  });
  const listen = (port: number) => once(server.listen(port, "127.0.0.1"), "listening");
  await listen(wantedPort).catch(() => listen(0));
  return {
    origin: `http://localhost:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
